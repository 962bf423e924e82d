package codec

import (
	"encoding/binary"
	"encoding/json"
	"errors"
)

// Frame starts a message: the header's length as a varint, then the header as
// JSON. Bulk data is appended to it. Fields can so be added without a new layout.
func Frame[Header any](header Header) ([]byte, error) {
	text, err := json.Marshal(header)
	if err != nil {
		return nil, err
	}
	return append(binary.AppendUvarint(nil, uint64(len(text))), text...), nil
}

// Unframe splits a message into its header and its bulk data.
func Unframe[Header any](data []byte) (header Header, bulk []byte, err error) {
	size, start := binary.Uvarint(data)
	if start <= 0 || size > uint64(len(data)-start) {
		return header, nil, errors.New("the message is cut short")
	}
	end := start + int(size)
	return header, data[end:], json.Unmarshal(data[start:end], &header)
}
