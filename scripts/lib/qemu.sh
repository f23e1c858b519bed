# The patched QEMU tree in the cache. Source common.sh and debian.sh first.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash

QEMU_SERIES=10.0
QEMU_RELEASE_URL=https://download.qemu.org/qemu-10.0.2.tar.xz

QEMU_PACKAGES=(
    build-essential ca-certificates ccache debian-archive-keyring libfdt-dev
    libglib2.0-dev libpixman-1-dev libpng-dev libsdl2-dev libslirp-dev
    ninja-build patch pkg-config python3 python3-pip python3-setuptools
    python3-tomli python3-venv xz-utils zlib1g-dev
)

QEMU_OPTIONS=(
    --target-list=arm-softmmu --with-devices-arm=lcdsim
    --without-default-features --without-default-devices
    --enable-tcg --enable-pixman --enable-slirp --enable-png --enable-vnc
    --enable-sdl --enable-fdt=system --enable-vvfat --enable-qcow1
    --disable-download --disable-install-blobs --disable-docs
    --disable-debug-info --disable-qom-cast-debug --with-pkgversion=lcdsim
)

# Put a meson that is new enough for QEMU on the Python path, and name its
# command in $MESON. Debian strips the one that QEMU's releases carry.
use_meson() {
    local dir=$CACHE/downloads/meson
    if [[ -d $dir || -n $(debian_mirror) ]]; then
        cached "$dir" "downloading meson" \
            unpack_packages trixie "$(dpkg --print-architecture)" \
            meson python3-pycotap
        export PYTHONPATH=$dir/usr/lib/python3/dist-packages
        export MESON=$dir/usr/bin/meson
    fi
}

# Print the folder or tarball to build from.
qemu_source() {
    local dir=$CACHE/downloads/qemu-$QEMU_SERIES
    if [[ -n ${QEMU_SRC:-} ]]; then
        realpath --canonicalize-existing --quiet -- "$QEMU_SRC" ||
            die "QEMU_SRC names '$QEMU_SRC', which does not exist;" \
                "set it to a QEMU $QEMU_SERIES folder or tarball, or unset it"
        return
    fi
    if [[ -d $dir || -n $(debian_mirror) ]]; then
        cached "$dir" "downloading QEMU" download_source trixie qemu
    else
        cached "$dir" "downloading QEMU" curl --fail --location \
            --continue-at - --output qemu.orig.tar.xz "$QEMU_RELEASE_URL"
    fi
    realpath "$dir"/qemu*.orig.tar.xz
}

check_qemu_version() {
    local source=$1 version
    if [[ -d $source ]]; then
        version=$(cat "$source/VERSION" 2>/dev/null) || :
    else
        version=$(tar --extract --to-stdout --file "$source" --wildcards \
            --no-wildcards-match-slash --occurrence '*/VERSION' \
            2>/dev/null) || :
    fi
    [[ $version == "$QEMU_SERIES".* ]] ||
        die "'$source' is not QEMU $QEMU_SERIES (its version:" \
            "${version:-none}); set QEMU_SRC to a QEMU $QEMU_SERIES folder" \
            "or tarball"
}

# Copy the source to the current folder; a user's own tree is never changed.
unpack_qemu() {
    local source=$1
    if [[ -d $source ]]; then
        tar --create --directory "$source" --anchored --exclude=./.git \
            --exclude=./build --exclude=./roms . | tar --extract
    else
        tar --extract --file "$source" --strip-components=1 --anchored \
            --no-wildcards-match-slash --exclude='*/roms'
    fi
    ln -sfn "$ROOT" .checkout
}

# Bring tree $1 to the present series, so that only what changed is rebuilt.
# .patches holds the applied series, and .patching marks work in progress.
patch_qemu() {
    local tree=$1 applied i file
    ! diff -rq "$ROOT/patches" "$tree/.patches" &>/dev/null || return 0
    touch "$tree/.patching"
    if [[ -d $tree/.patches ]]; then
        applied=("$tree"/.patches/*.patch)
        for ((i = ${#applied[@]} - 1; i >= 0; i--)); do
            patch -d "$tree" -p1 --silent --force --reverse <"${applied[i]}"
        done
        rm -r "$tree/.patches"
    fi
    for file in "$ROOT"/patches/*.patch; do
        patch -d "$tree" -p1 --silent --force <"$file" ||
            die "${file#"$ROOT"/} does not apply;" \
                "QEMU_SRC must be a tree that does not have it yet"
    done
    cp -r "$ROOT/patches" "$tree/.patches"
    rm "$tree/.patching"
}

# Link our code into tree $1, so that an edit rebuilds in seconds.
link_into_qemu() {
    local tree=$1
    ln -sfn "$ROOT/hw-display" "$tree/hw/lcdsim-display"
    ln -sfn "$ROOT/hw-arm" "$tree/hw/lcdsim-arm"
    ln -sfn "$ROOT/tests-qtest" "$tree/tests/lcdsim-qtest"
    ln -sfn "$ROOT/hw-arm/lcdsim.mak" \
        "$tree/configs/devices/arm-softmmu/lcdsim.mak"
    find "$tree/include" -xtype l -delete
    cp --recursive --symbolic-link --remove-destination "$ROOT/include" "$tree"
}

# Each checkout has a tree of its own; drop those whose checkout is gone.
prune_qemu_trees() {
    local link
    for link in "$CACHE"/qemu/*/.checkout; do
        [[ -e $link || ! -L $link ]] || rm -rf "${link%/.checkout}"
    done
}

configure_qemu() {
    local compiler=${CC:-cc} werror=--enable-werror
    ! command -v ccache >/dev/null || compiler="ccache $compiler"
    [[ -z ${QEMU_SRC:-} ]] || werror=--disable-werror
    mkdir -p "$1/build"
    cd "$1/build" || return
    # The first python3 on the path may be a shim without Debian's modules.
    ../configure --python=/usr/bin/python3 --cc="$compiler" "$werror" \
        "${QEMU_OPTIONS[@]}"
    touch .configured
}

# build_qemu TARGET...: build ninja targets, and link the tree to build/qemu.
# The last target must depend on the others.
build_qemu() (
    local source tree stamp target
    need_packages "${QEMU_PACKAGES[@]}"
    source=$(qemu_source)
    tree=$CACHE/qemu/$({
        echo "$ROOT" "${QEMU_OPTIONS[@]}" "$source"
        find "$source" -name .git -prune -o -type f -printf '%P %s %T@\n'
    } | digest)
    stamp=$tree/build/.built-${*: -1}

    if [[ ! -e $stamp || -n $(cd "$ROOT" && find hw-* include patches \
        tests-qtest -newer "$stamp" -print -quit) ]]; then
        hold_lock compile
        use_meson
        prune_qemu_trees
        [[ ! -e $tree/.patching ]] || rm -rf "$tree"
        [[ -d $tree ]] || check_qemu_version "$source"
        cached "$tree" "unpacking QEMU" unpack_qemu "$source"
        patch_qemu "$tree"
        link_into_qemu "$tree"

        export CCACHE_DIR=$CACHE/ccache CCACHE_BASEDIR=$tree
        [[ -e $tree/build/.configured ]] ||
            step "configuring QEMU" configure_qemu "$tree"
        touch "$stamp.start"
        step "building QEMU" ninja -C "$tree/build" -j "$(nproc)" "$@"
        for target in "$@"; do
            touch --reference="$stamp.start" "$tree/build/.built-$target"
        done
    fi

    mkdir -p "$ROOT/build"
    ln -sfn "$tree" "$ROOT/build/qemu"
    ln -sfn qemu/build/qemu-system-arm "$ROOT/build/qemu-system-arm"
)
