# The U-Boot guest: the last release in Debian that drives the kits' panels.
# A part of scripts/guest.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash

U_BOOT_SOURCE=$CACHE/downloads/u-boot-2021.01-tree

unpack_u_boot() {
    download_source bullseye u-boot
    tar --extract --file u-boot_2021.01*.orig.tar.xz --strip-components=1
    rm u-boot_*
}

# All kits share one object folder, so that the host tools are built once.
make_u_boot() {
    SOURCE_DATE_EPOCH=0 make -C "$U_BOOT_SOURCE" O="$PWD/objects" \
        -j "$(nproc)" CROSS_COMPILE=arm-linux-gnueabi- "$@"
}

# The kit's own configuration for NAND flash, with the display switched on.
compile_u_boot_for() (
    local kit=$1
    hold_lock compile
    make_u_boot "${kit}_nandflash_defconfig"
    echo CONFIG_LCD=y >>objects/.config
    make_u_boot olddefconfig
    make_u_boot u-boot.bin
    mv objects/u-boot.bin "$kit.bin"
)

compile_u_boot() {
    local kit
    for kit in "${KITS[@]}"; do
        [[ -e $kit.bin ]] || compile_u_boot_for "$kit"
    done
    rm -rf objects
    ln -sfn "$U_BOOT_SOURCE" source
}

# Build it if it is missing, and print the folder that holds it.
u_boot_guest() {
    local guest
    guest=$CACHE/guests/u-boot-$({
        echo "${KITS[@]}"
        declare -f make_u_boot compile_u_boot_for
    } | digest)
    if [[ ! -d $guest ]]; then
        need_packages "${GUEST_PACKAGES[@]}"
        cached "$U_BOOT_SOURCE" "downloading U-Boot" unpack_u_boot
        cached "$guest" "building U-Boot" compile_u_boot
    fi
    echo "$guest"
}
