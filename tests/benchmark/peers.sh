# shellcheck shell=sh disable=SC2153,SC2154,SC2034 # bench.sh sets, and running.sh reads, the variables
# Finding each peer when it is first needed, or installing it under BUILD.

# install_peer NAME COMMAND...: the lock keeps two parts from installing at once.
install_peer() {
    echo "bench: installing $1" >&2
    shift
    flock "$tools/install.lock" "$@" >>"$tools/install.log" 2>&1
}

is_ipopt_3_14() { "$1" --version 2>/dev/null | grep -q '^Ipopt 3\.14\.'; }

# A command that IPOPT names is taken whatever its version. A relative path is from the project's root.
find_ipopt() {
    case $IPOPT in
    '') ;;
    [!/]*/*) ipopt=$here/../../$IPOPT && return ;;
    *) ipopt=$IPOPT && return ;;
    esac
    for ipopt in ipopt "$BUILD/peers/bin/ipopt"; do
        ! is_ipopt_3_14 "$ipopt" || return 0
    done
    ! command -v micromamba >/dev/null ||
        install_peer "Ipopt 3.14" micromamba create -y -p "$BUILD/peers" -c conda-forge ipopt=3.14
}

has_python_peers() { "$1" -c 'import highspy, scipy, piqp, clarabel' 2>/dev/null; }

# The packages are installed one by one, so that the lack of one costs no other.
find_python() {
    [ -z "${python:-}" ] || return 0
    for python in "$PYTHON" "$BUILD/peers-python/bin/python"; do
        ! has_python_peers "$python" || return 0
    done
    install_peer "a Python environment" "$PYTHON" -m venv "$BUILD/peers-python" || { python=$PYTHON && return; }
    for package in highspy scipy piqp clarabel; do
        install_peer $package "$python" -m pip install --only-binary :all: $package
    done
}

# find_version SOLVER: sets version, which is empty if the solver does not run, and then advice.
find_version() {
    case $1 in
    ipopt)
        find_ipopt
        version=$("$ipopt" --version 2>/dev/null | awk '$1 == "Ipopt" { print $2; exit }')
        advice="IPOPT must name a command that runs, or else micromamba must be able to install it"
        ;;
    clp)
        version=$(clp -quit 2>/dev/null | sed -n 's/^Coin LP version \([^,]*\).*/\1/p')
        advice="there is no clp on the PATH. Debian has it in coinor-clp"
        ;;
    highs-* | piqp | clarabel)
        find_python
        version=$("$python" "$here/python_peer.py" "$1" 2>/dev/null)
        advice="pip could not install it, or highspy or scipy, which it needs. See bench/install.log in the build folder"
        ;;
    before) version=$("$BEFORE/minos" --version | sed -n '1 s/^minos \([^,]*\).*/\1/p') ;;
    *) version=$("$minos" --version | sed -n '1 s/^minos \([^,]*\).*/\1/p') ;;
    esac
}

# is_ready SOLVER: sets version, or says once why the solver is left out.
is_ready() {
    if [ ! -f "$1.version" ]; then
        advice="it does not run"
        find_version "$1"
        echo "$version" >"$1.version"
        [ -n "$version" ] || echo "**$1 is left out**: $advice." | tee -a notes >&2
    fi
    read -r version <"$1.version"
    [ -n "$version" ]
}

# has_peer PEER: for the parts that keep no figures.
has_peer() { [ "$PEERS" != none ] && is_ready "$1" && echo "The version of $1 is $version." >>notes; }
