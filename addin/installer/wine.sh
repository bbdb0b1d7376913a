# Windows Python under Wine, on Debian. Sourced by the installer's `build` and `prove`, and by .ci/windows.
# It makes the folder $work, which goes when the script ends, together with every Wine process.

# Debian's Wine has no preloader to reserve Windows' fixed addresses. Where Linux places the heap at random, one start in
# some thousands finds it there and dies, which its parent sees as WinError 1359. So the script starts again without that.
addresses_are_fixed=0x0040000
((0x$(</proc/self/personality) & addresses_are_fixed)) || exec setarch --addr-no-randomize bash "$0" "$@"

repository=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wineserver -k 2>/dev/null && wineserver -w; rm -rf "$work"' EXIT

# The user's name has a space, and letters that Wine's code page, 1252, lacks.
export WINEPREFIX=$work/wine WINEDEBUG=-all LC_ALL=C.UTF-8 USER="Çalışma Hesabı" OPENBLAS_NUM_THREADS=1
# Python's `platform` crashes in Wine's wbemprox, and numpy needs Microsoft's ucrtbase, which this Python carries.
# The mount manager would double the time that an import takes.
export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe,mountmgr.sys,wbemprox=;ucrtbase=n,b"
unset DISPLAY HINGEWORK_SOFFICE HINGEWORK_RESULTS HINGEWORK_NO_SKIPS NUMBA_CACHE_DIR PYTHONDONTWRITEBYTECODE
user_folder=$WINEPREFIX/drive_c/users/$USER

fail() {
    echo "$*" >&2
    exit 1
}

debian_packages() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    "${apt[@]}" update
    "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}

# uv is told which Python to use, or it would try every one on the machine.
uv() { "$work/tools/bin/uv" "$@" --python "$work/tools/bin/python"; }

install_uv() {
    python3 -m venv "$work/tools"
    "$work/tools/bin/pip" install -q -c "$repository/.ci/versions.txt" uv
}

# Run a Windows program. Python needs pipes here, not files, and a hang must not last for ever.
windows() {
    : | timeout 20m wine "$@" 2>&1 | tr -d '\r'
}

start_windows() {
    debian_packages wine wine64 binutils-mingw-w64-x86-64
    # Wine would link the user's Documents and the like to this machine's own.
    mkdir -p "$user_folder"/{Desktop,Documents,Downloads,Music,Pictures,Videos}
    wineboot >/dev/null 2>&1
    # The services that made the folder can leave COM hanging, so they are started afresh.
    wineserver -k
    wineserver -w
    wineserver -p
    wineboot >/dev/null 2>&1
    # Wheels made with Rust import a function that Wine 8 has under another name.
    printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng=advapi32.SystemFunction036\n' >"$work/forward.def"
    x86_64-w64-mingw32-as -o "$work/empty.o" </dev/null
    x86_64-w64-mingw32-ld --shared -e 0 "$work/empty.o" "$work/forward.def" \
        -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
    # There is no Excel. This is the entry by which `hingework install` finds one.
    windows reg add 'HKLM\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe' /ve /d 'C:\EXCEL.EXE' /f >/dev/null
}

# The compiled kernels in a folder. The list changes when one is compiled.
kernels() { find "$1" -name '*.nb[ic]' -printf '%P %s %T@\n' | sort; }

# make_runtime FOLDER WHEEL [PACKAGE...]: the Python that the installer ships, with the versions that CI tests.
make_runtime() {
    local runtime=$1 packages=$1/Lib/site-packages
    shift
    command -v micromamba >/dev/null || fail "micromamba is not on the PATH. It fetches Windows Python from conda-forge."
    micromamba create -q -y --always-copy -p "$runtime" --platform win-64 --override-channels -c conda-forge \
        python=3.12 >/dev/null
    uv pip install -q --python-platform windows --python-version 3.12 --only-binary :all: --link-mode copy \
        --target "$packages" -c "$repository/.ci/versions.txt" "$@"
    mv "$packages"/xlwings*.dll "$runtime"
    cp "$repository/addin/installer/sitecustomize.py" "$packages"
    # Not ours to ship: xlwings' PRO part and its file reader are not open source, and adodbapi is under the LGPL.
    rm -r "$packages"/xlwings/{pro,xlwingslib*} "$packages/adodbapi"
    # Not used: pip, headers, Tk, debugging symbols, the libraries' tests, and CBC, since the solver is HiGHS.
    rm -rf "$runtime"/{bin,etc,include,lib,libs,share,Scripts,Tools} "$runtime"/Library/{cmake,include,lib,share} \
        "$runtime"/Lib/{ensurepip,idlelib,lib2to3,test,tkinter,turtledemo} "$runtime"/DLLs/_tkinter.pyd \
        "$runtime"/Library/bin/{tcl*,tk*,*.exe} "$packages"/{bin,isapi,pythonwin,*.chm,pulp/solverdir}
    find "$runtime" \( -name '*.pdb' -o -name tests -o -name __pycache__ \) -prune -exec rm -r {} +
}
