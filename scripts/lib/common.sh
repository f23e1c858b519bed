# Shared by every script: the cache, messages, and long steps with a log.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash

set -euo pipefail
shopt -s inherit_errexit

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
CACHE=${XDG_CACHE_HOME:-~/.cache}
CACHE=$(realpath -m "${LCDSIM_CACHE:-$CACHE/lcdsim}")
export ROOT CACHE

say() {
    printf 'lcdsim: %s\n' "$*" >&2
}

die() {
    say "error: $*"
    exit 1
}

# Print a short name for whatever is on standard input.
digest() {
    sha256sum | cut -c1-12
}

# hold_lock NAME: wait for a lock on the cache, and keep it until this
# (sub)shell exits.
hold_lock() {
    local fd
    mkdir -p "$CACHE/locks" ||
        die "cannot create $CACHE; set LCDSIM_CACHE to a writable folder"
    exec {fd}>"$CACHE/locks/$1"
    if ! flock --nonblock "$fd"; then
        say "waiting for another build ($1)"
        flock "$fd"
    fi
}

# Copy standard input to the file $2, and show how far step $1 has come: on
# one line of a terminal, or else with a line every half minute.
show_progress() {
    local title=$1 log=$2 line start=$SECONDS shown=$SECONDS
    while IFS= read -r line; do
        printf '%s\n' "$line"
        if [[ -t 2 ]] && ((SECONDS > shown)); then
            printf '\r\033[K  %3d s  %.68s' $((SECONDS - start)) "$line" >&2
            shown=$SECONDS
        elif ((SECONDS >= shown + 30)); then
            say "$title: $((SECONDS - start)) s, ${line:0:60}"
            shown=$SECONDS
        fi
    done >"$log"
    [[ ! -t 2 ]] || printf '\r\033[K' >&2
}

# step TITLE COMMAND...: run a long command or function with its output in a
# log. If it fails, show the end of the log and stop.
step() {
    local title=$1 log status
    shift
    mkdir -p "$CACHE/logs"
    log=$CACHE/logs/${title//[^A-Za-z0-9]/-}-$(digest <<<"$ROOT").log
    say "$title (log: $log)"
    trap 'say "interrupted; the same command goes on from here"; exit 130' INT
    # Testing the pipeline with "if" would switch errexit off inside it.
    set +e
    (set -e; "$@") 2>&1 </dev/null | show_progress "$title" "$log"
    status=${PIPESTATUS[0]}
    set -e
    trap - INT
    if ((status != 0)); then
        tail -n 60 "$log" >&2
        die "$title failed; the whole log is $log"
    fi
}

# cached DIR TITLE FUNCTION [ARG...]: make DIR once. FUNCTION runs inside
# DIR.part, which is kept if it is interrupted, so that it can resume there.
cached() {
    local dir=$1 title=$2
    shift 2
    [[ ! -d $dir ]] || return 0
    (
        hold_lock "$(digest <<<"$dir")"
        [[ ! -d $dir ]] || exit 0
        mkdir -p "$dir.part"
        cd "$dir.part"
        step "$title" "$@"
        mv "$dir.part" "$dir"
    )
}
