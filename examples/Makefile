# Builds $(O)/NAME.elf and NAME.bin for each folder NAME that has a main.c.
# SPDX-License-Identifier: GPL-2.0-or-later

# Absolute, or relative to the repository's root.
O = build/examples
CROSS_COMPILE = arm-none-eabi-

CC = $(CROSS_COMPILE)gcc
OBJCOPY = $(CROSS_COMPILE)objcopy
CFLAGS = -mcpu=arm926ej-s -marm -std=gnu11 -O2 -g -ffreestanding \
	-ffunction-sections -fdata-sections -Wall -Wextra -Werror -Icommon
LDFLAGS = -nostdlib -Wl,--gc-sections,--no-warn-rwx-segments,--nmagic

out := $(if $(filter /%,$(O)),,../)$(O)
names := $(patsubst %/main.c,%,$(wildcard */main.c))
headers := $(wildcard common/*.h)
common := $(patsubst %,$(out)/%.o,$(wildcard common/*.c common/*.S))

link = $(CC) $(CFLAGS) $(LDFLAGS) -T $(filter %.ld,$^) -o $@ \
	$(filter %.o,$^) -lgcc

.PHONY: all
.SECONDARY:
.DELETE_ON_ERROR:

all: $(names:%=$(out)/%.elf) $(names:%=$(out)/%.bin)

$(out)/%.o: % $(headers) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(out)/%.elf: $(out)/%/main.c.o $(common) common/link.ld
	$(link)

# The boot ROM starts this one, so it has its own start-up code and layout.
$(out)/first-stage.elf: $(out)/first-stage/start.S.o \
		$(out)/first-stage/main.c.o first-stage/link.ld
	$(link)

$(out)/%.bin: $(out)/%.elf
	$(OBJCOPY) -O binary $< $@
