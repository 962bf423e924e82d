package tourcode

// Stream is a binary arithmetic coder, which either writes or reads. A bit
// costs the less, the likelier it was said to be.
type Stream struct {
	data    []byte
	reading bool
	// The bits so far select the range low..high. A reader's next four bytes are in window.
	low, high, window uint32
	exhausted         bool
}

// NewWriter returns a stream that appends to data.
func NewWriter(data []byte) *Stream { return &Stream{data: data, high: 1<<32 - 1} }

// NewReader returns a stream of what a writer appended, or of any prefix of that.
func NewReader(data []byte) *Stream {
	s := &Stream{data: data, reading: true, high: 1<<32 - 1}
	for range 4 {
		s.shiftIn()
	}
	return s
}

// Len returns the bytes that a writer holds so far.
func (s *Stream) Len() int { return len(s.data) }

// Finish ends a writer, and returns its bytes.
func (s *Stream) Finish() []byte {
	return append(s.data, byte(s.low>>24), byte(s.low>>16), byte(s.low>>8), byte(s.low))
}

// chance is the probability that a bit is set, out of 65,536.
type chance uint16

const even chance = 1 << 15

// code writes a bit and returns it, or ignores it and returns the bit that it reads.
func (s *Stream) code(bit bool, p chance) bool {
	middle := s.low + uint32(uint64(s.high-s.low)*uint64(p)>>16)
	if s.reading {
		bit = s.window <= middle
	}
	if bit {
		s.high = middle
	} else {
		s.low = middle + 1
	}
	for ; s.low>>24 == s.high>>24; s.low, s.high = s.low<<8, s.high<<8|0xff {
		if s.reading {
			s.shiftIn()
		} else {
			s.data = append(s.data, byte(s.low>>24))
		}
	}
	return bit
}

func (s *Stream) shiftIn() {
	s.window <<= 8
	if len(s.data) == 0 {
		s.exhausted = true
		return
	}
	s.window, s.data = s.window|uint32(s.data[0]), s.data[1:]
}

// learn is code, and then moves p towards the bit.
func (s *Stream) learn(bit bool, p *chance) bool {
	const inertia = 5
	if bit = s.code(bit, *p); bit {
		*p += ^*p >> inertia
	} else {
		*p -= *p >> inertia
	}
	return bit
}

// number is code for the lowest bits of a value.
func (s *Stream) number(value uint32, width int) (coded uint32) {
	for i := range width {
		if s.code(value>>i&1 == 1, even) {
			coded |= 1 << i
		}
	}
	return coded
}
