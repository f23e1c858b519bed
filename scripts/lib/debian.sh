# Packages and sources from Debian. Source common.sh first.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash

is_debian() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

apt_install() {
    local root=("$@")
    "${root[@]}" apt-get update
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install --yes \
        --no-install-recommends -o DPkg::Lock::Timeout=600 "${missing[@]}"
}

# need_packages PACKAGE...: install those that are missing.
need_packages() {
    local installed package missing=() root=()
    is_debian || return 0
    installed=$(dpkg-query --show \
        --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) || :
    for package in "$@"; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    say "these Debian packages are missing: ${missing[*]}"
    if ((EUID != 0)); then
        root=(sudo)
        if ! command -v sudo >/dev/null || ! sudo --validate; then
            die "sudo is not available; as root, run:" \
                "apt-get install ${missing[*]}"
        fi
    fi
    step "installing packages" apt_install "${root[@]}"
}

# Print the address of the Debian mirror that this system uses, if any.
debian_mirror() {
    is_debian || return 0
    # shellcheck disable=SC2016  # apt expands these
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' \
        'Label: Debian' | sed -n 1p
}

# suite_apt SUITE ARCH ARG...: run apt-get against any Debian suite, in a
# state of our own, so that the system's apt set-up is never touched.
suite_apt() (
    local suite=$1 arch=$2 state=$CACHE/apt/$1-$2 mirror options
    local keyring=/usr/share/keyrings/debian-archive-keyring.gpg
    shift 2
    mirror=$(debian_mirror)
    [[ -n $mirror ]] ||
        die "apt knows no Debian mirror; run 'apt-get update' as root"

    hold_lock "apt-$suite-$arch"
    mkdir -p "$state"/{lists/partial,cache,parts}
    printf "%s [arch=$arch signed-by=$keyring] %s $suite main\n" \
        deb "$mirror" deb-src "$mirror" >"$state/sources.list"
    options=(
        -o "Dir::Etc::sourcelist=$state/sources.list"
        -o "Dir::Etc::sourceparts=$state/parts"
        -o "Dir::State::lists=$state/lists"
        -o Dir::State::status=/dev/null
        -o "Dir::Cache=$state/cache"
        -o "APT::Architecture=$arch"
        -o "APT::Architectures::=$arch"
        -o "APT::Sandbox::User=$(id -un)"
        -o Acquire::Languages=none
        -o Acquire::Retries=3
    )
    apt-get "${options[@]}" update
    apt-get "${options[@]}" "$@"
)

# unpack_packages SUITE ARCH PACKAGE...: unpack them in the current folder.
unpack_packages() {
    local suite=$1 arch=$2 deb
    shift 2
    suite_apt "$suite" "$arch" download "$@"
    for deb in ./*.deb; do
        dpkg-deb --extract "$deb" .
        rm "$deb"
    done
}

# download_source SUITE PACKAGE: fetch its tarballs to the current folder.
download_source() {
    suite_apt "$1" "$(dpkg --print-architecture)" source --download-only \
        --only-source "$2"
}
