package main

import (
	"fmt"
	"log"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

// On pauseSignal the control plane takes the API server away for as long as pauseFile says.
const (
	pauseSignal = syscall.SIGUSR1
	pauseFile   = "pause-api"
)

// keepRunning restarts the daemon whenever it ends, as a real machine would: some
// give up when the API server is away. It returns if the daemon cannot stay up.
func (d daemon) keepRunning() error {
	const shortLife, maxShortLives = 5 * time.Second, 10
	logFile, err := appendTo(filepath.Join(logDir, d.name+".log"))
	if err != nil {
		return err
	}
	pauses := make(chan os.Signal, 1)
	if d.pausable() {
		signal.Notify(pauses, pauseSignal)
	}
	for shortLives := 0; shortLives < maxShortLives; {
		if d.needs != "" {
			awaitPort(d.needs)
		}
		cmd := exec.Command(d.name, d.args...)
		cmd.Dir, cmd.Stdout, cmd.Stderr = sharedDir, logFile, logFile
		if err := cmd.Start(); err != nil {
			return err
		}
		began, ended := time.Now(), make(chan error, 1)
		go func() { ended <- cmd.Wait() }()
		select {
		case <-pauses:
			_ = cmd.Process.Kill() // it may have just ended
			log.Printf("%s is paused: %v", d.name, <-ended)
			away, _ := time.ParseDuration(strings.Join(words(filepath.Join(stateDir, pauseFile)), ""))
			time.Sleep(away)
		case err := <-ended:
			log.Printf("%s ended: %v", d.name, err)
			if shortLives++; time.Since(began) > shortLife {
				shortLives = 0
			}
			time.Sleep(time.Second)
		}
	}
	return fmt.Errorf("%s keeps ending; see its log", d.name)
}

func awaitPort(address string) {
	for ; ; time.Sleep(100 * time.Millisecond) {
		if conn, err := net.DialTimeout("tcp", address, time.Second); err == nil {
			conn.Close()
			return
		}
	}
}

// appendTo opens a log, keeping what it holds from before the machine was last off.
func appendTo(file string) (*os.File, error) {
	return os.OpenFile(file, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o644)
}
