# One Wye library under one C main, on three 8-bit processors, each with its own configuration.
#
# make           build all three
# make test      run each in a simulator, and compare what it prints with BOARD.out
# make test-z80  only one: avr, z80 or 6502

WYE ?= ../../build/wye
PORTS ?= ../../runtime-c/ports
OUT ?= build

BOARDS = avr z80 6502
avr_CONFIG = -D CHECK=Crc16 -D ADDRESSED=true
z80_CONFIG = -D CHECK=Crc8
6502_CONFIG = -D CHECK=Sum8

CPPFLAGS = -DWYE_FREESTANDING -I$(@D) -I$(PORTS)

.PHONY: all test clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(OUT)/avr/main.bin $(OUT)/z80/main.ihx $(OUT)/6502/main.prg

test: $(BOARDS:%=test-%)

test-%: $(OUT)/%/printed
	diff -u $*.out $<

$(OUT)/%/link.c: link.wye Makefile
	mkdir -p $(@D)
	$(WYE) emit $< $($*_CONFIG) --panic=trap -o $@ --header $(@D)/link.h

# AVR: an ATmega1284P, in libsimavr.
$(OUT)/avr/main.bin: main.c $(OUT)/avr/link.c $(PORTS)/avr.c
	avr-gcc -mmcu=atmega1284p -Os -Wall -Wextra -Werror $(CPPFLAGS) $^ -o $(@D)/main.elf
	avr-objcopy -O binary -j .text -j .data $(@D)/main.elf $@

$(OUT)/avr/simulator: $(PORTS)/avr-host.c
	mkdir -p $(@D)
	$(CC) $< -lsimavr -o $@

$(OUT)/avr/printed: $(OUT)/avr/simulator $(OUT)/avr/main.bin
	timeout 60 $(abspath $<) $(@D)/main.bin $@

# Z80: SDCC and ucsim. The port has the real main, so that it can stop the simulator afterwards.
$(OUT)/z80/main.ihx: main.c $(OUT)/z80/link.c $(PORTS)/ucsim.c
	sdcc -mz80 $(CPPFLAGS) -Dmain=wye_port_main -c main.c -o $(@D)/main.rel
	sdcc -mz80 $(CPPFLAGS) -c $(@D)/link.c -o $(@D)/link.rel
	sdcc -mz80 $(CPPFLAGS) -c $(PORTS)/ucsim.c -o $(@D)/port.rel
	sdcc -mz80 --data-loc 0xc000 $(@D)/port.rel $(@D)/main.rel $(@D)/link.rel -o $@

$(OUT)/z80/printed: $(OUT)/z80/main.ihx
	timeout 60 sz80 -I 'if=outputs[0xff]' -I out=$@ -b -e run -e quit $< </dev/null >$(@D)/simulator.log

# 6502: cc65 and sim65.
$(OUT)/6502/main.prg: main.c $(OUT)/6502/link.c $(PORTS)/hosted.c
	cc65 -t sim6502 -O $(CPPFLAGS) main.c -o $(@D)/main.s
	cc65 -t sim6502 -O $(CPPFLAGS) $(@D)/link.c -o $(@D)/link.s
	cc65 -t sim6502 -O $(CPPFLAGS) $(PORTS)/hosted.c -o $(@D)/port.s
	cl65 -t sim6502 $(@D)/main.s $(@D)/link.s $(@D)/port.s -o $@

$(OUT)/6502/printed: $(OUT)/6502/main.prg
	timeout 60 sim65 $< >$@

clean:
	rm -rf $(OUT)
