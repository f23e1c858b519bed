# The Linux guest: Debian's source with no patch, and its initramfs.
# A part of scripts/guest.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash

LINUX_SOURCE=$CACHE/downloads/linux-6.1
LINUX_CONFIG=$ROOT/guests/linux.config
BUSYBOX=$CACHE/downloads/armel
# Kept between builds, so that a change of configuration is incremental.
LINUX_OBJECTS=$CACHE/guests/linux-objects

# The stock device tree of each kit. The 9G10-EK has none of its own.
declare -A LINUX_TREES=(
    [at91sam9261ek]=at91sam9261ek.dtb
    [at91sam9g10ek]=at91sam9261ek.dtb
    [at91sam9263ek]=at91sam9263ek.dtb
    [at91sam9rlek]=at91sam9rlek.dtb
    [at91sam9m10g45ek]=at91sam9m10g45ek.dtb
)

unpack_linux() {
    unpack_packages bookworm armel linux-source-6.1
    tar --extract --file usr/src/linux-source-6.1.tar.xz \
        --strip-components=1 --exclude=drivers/gpu/drm/amd/include
    rm -r usr/src usr/share
}

# The names and date that go into the banner are fixed, to keep boots alike.
make_linux() {
    make -C "$LINUX_SOURCE" O="$LINUX_OBJECTS" -j "$(nproc)" ARCH=arm \
        CROSS_COMPILE=arm-linux-gnueabi- KBUILD_BUILD_USER=lcdsim \
        KBUILD_BUILD_HOST=lcdsim KBUILD_BUILD_VERSION=1 \
        KBUILD_BUILD_TIMESTAMP=@0 "$@"
}

# Kconfig drops an option silently if one that it depends on is off.
configure_linux() {
    local lost
    make_linux KCONFIG_ALLCONFIG="$LINUX_CONFIG" allnoconfig
    lost=$(grep ^CONFIG_ "$LINUX_CONFIG" |
        grep -vxFf "$LINUX_OBJECTS/.config") || :
    [[ -z $lost ]] || die "the kernel's configuration lost" "${lost//$'\n'/ }"
}

compile_linux() {
    local machine boot=$LINUX_OBJECTS/arch/arm/boot
    hold_lock compile
    configure_linux
    make_linux zImage "${LINUX_TREES[@]}"
    cp "$boot/zImage" "$LINUX_OBJECTS/usr/gen_init_cpio" .
    for machine in "${!LINUX_TREES[@]}"; do
        cp "$boot/dts/${LINUX_TREES[$machine]}" "$machine.dtb"
    done
}

# With no libgcc, since Debian's has instructions that ARMv4T lacks.
compile_for_armv4t() {
    arm-linux-gnueabi-gcc -march=armv4t -marm -Os -Wall -Werror -static -s \
        -nostdlib -fno-stack-protector -fno-pie -no-pie \
        -include "$LINUX_SOURCE/tools/include/nolibc/nolibc.h" -o "$1" "$1.c"
}

# pack_initramfs KERNEL LIST: print an archive of the files on the lists.
pack_initramfs() {
    cat base.list "$2" | "$1/gen_init_cpio" -t 0 - | gzip --no-name
}

# Add the archives to the kernel in folder $1.
assemble_linux() {
    local kernel=$1
    cp "$kernel"/{zImage,*.dtb} .
    ln -sfn "$LINUX_SOURCE" source
    rm -rf files
    cp -r "$ROOT/guests" files
    (
        cd files || exit
        cp "$BUSYBOX/bin/busybox" .
        compile_for_armv4t fbpattern
        compile_for_armv4t tinysh
        touch --date=@0 ./*
        pack_initramfs "$kernel" busybox.list >../initramfs.cpio.gz
        pack_initramfs "$kernel" tinysh.list >../initramfs-mini2440.cpio.gz
    )
    rm -r files
}

# Build whatever is missing, and print the folder that holds the guest.
linux_guest() {
    local kernel guest
    kernel=$CACHE/guests/kernel-$(grep ^CONFIG_ "$LINUX_CONFIG" | digest)
    guest=$CACHE/guests/linux-$({
        cat "$ROOT"/guests/*
        declare -f compile_for_armv4t pack_initramfs assemble_linux
    } | digest)
    if [[ ! -d $guest ]]; then
        need_packages "${GUEST_PACKAGES[@]}"
        cached "$LINUX_SOURCE" "downloading Linux" unpack_linux
        cached "$BUSYBOX" "downloading BusyBox" \
            unpack_packages bookworm armel busybox-static
        cached "$kernel" "building Linux" compile_linux
        cached "$guest" "packing the initramfs" assemble_linux "$kernel"
    fi
    echo "$guest"
}

# Messages go to both the panel and the serial port; the last gets the shell.
linux_cmdline() {
    if [[ $1 == mini2440 ]]; then
        echo "console=tty0 console=ttySAC0,115200 mini2440=0b"
    elif [[ -n $1 && -n ${LINUX_TREES[$1]:-} ]]; then
        echo "console=tty0 console=ttyS0,115200"
    else
        die "there is no Linux for '$1'; choose mini2440 or one of" \
            "${KITS[*]}"
    fi
}
