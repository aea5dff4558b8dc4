# make        build the firmware
# make run    talk to it in QEMU; `quit` ends the run
# make test   type session.in at it, and compare what it answers with session.out

WYE ?= ../../build/wye
PORTS ?= ../../runtime-c/ports
OUT ?= build

CC = arm-none-eabi-gcc
CFLAGS = -mcpu=cortex-m3 -mthumb -Os -g -ffreestanding -DWYE_FREESTANDING -Wall -Wextra -Wconversion -Werror
QEMU = qemu-system-arm -M mps2-an385 -nodefaults -nic none -display none -semihosting -serial stdio -kernel

.PHONY: run test clean

# GCC calls memcpy and memset even in freestanding code; mem.c stands in for libc.
$(OUT)/shell.elf: $(OUT)/shell.c startup.c $(PORTS)/mem.c mps2.ld
	$(CC) $(CFLAGS) -nostdlib -T mps2.ld $(filter %.c,$^) -lgcc -o $@

$(OUT)/shell.c: main.wye
	mkdir -p $(OUT)
	$(WYE) emit $< -o $@ --depfile $(OUT)/shell.d

run: $(OUT)/shell.elf
	$(QEMU) $<

# Like a person, the test waits for the prompt before it types.
test: $(OUT)/shell.elf
	: >$(OUT)/session.raw
	timeout 60 sh -c 'until grep -q "^> " $(OUT)/session.raw; do sleep 0.1; done; cat session.in' | \
		timeout 60 $(QEMU) $< >>$(OUT)/session.raw
	tr -d '\r' <$(OUT)/session.raw | cat -v | diff -u session.out -

clean:
	rm -rf $(OUT)

-include $(OUT)/shell.d
