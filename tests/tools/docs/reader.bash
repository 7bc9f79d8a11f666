# shellcheck shell=bash
# What a reader of the docs has: a build, an installation, files of their own, and a desktop.

# install_for_reader FOLDER: pkg-config finds it where docs/attaching.md says, under a new HOME.
install_for_reader() {
    "${MAKE:-make}" -s install DESTDIR="$1/root" >"$1/install.log" 2>&1 ||
        { cat "$1/install.log" >&2; return 1; }
    if command -v ccache >/dev/null; then
        CCACHE_DIR=$(ccache --get-config cache_dir)
        export CCACHE_DIR OBJCACHE=ccache
    fi
    export HOME=$1/home PKG_CONFIG_PATH=$1/home/.local/lib/pkgconfig
    mkdir -p "$PKG_CONFIG_PATH"
    sed "s|^\([a-z]*\)=/|\1=$1/root/|" panelsim.pc >"$PKG_CONFIG_PATH/panelsim.pc"
    # A system prefix gives no run path.
    LD_LIBRARY_PATH=$(pkg-config --variable=libdir panelsim)
    export LD_LIBRARY_PATH
    PATH=$(pkg-config --variable=bindir panelsim):$PATH
}

# bring_files EXAMPLES
bring_files() {
    ./simulate --panel b156hw03 --frames 1 --pattern bars --trace full --trace-file tb.fst --out made
    ./simulate --mode '25 64 72 88 160 32 34 36 40' --pattern bars --trace full --trace-file tb.vcd \
        --out made
    cp made/frame-0000.png meant.png
    gzip -k tb.vcd
    xz -k tb.vcd
    ./simulate panels b156hw03 | sed -n '/^hex/,$ { s/^hex =//; s/ //g; s/^/\t\t/; p }' >edid.txt
    ./simulate --panel b156hw03 --as dts >board.dts
    ./simulate --panel b141ew03 --as dts >panel.dts

    cp "$1/c/send_words.c" bench.c
    cp "$1/systemc/bench.cpp" bench.cpp
    cat "$1/verilator/bench.sv" "$1/common/lvds_transmitter.v" >bench.sv
    cat "$1/icarus-live/bench.v" "$1/common/lvds_transmitter.v" >bench.v
    cat "$1/ghdl/colour_bars.vhd" "$1/ghdl/bench.vhd" >bench.vhd
    ln -s "$1/common" ../common
    cp -R "$1" examples
    rm -rf examples/*/build
    mkdir build
    ln -s "$(pkg-config --variable=prefix panelsim)" PREFIX
}

xrandr() {
    printf 'eDP-1 connected\n\tEDID:\n'
    cat edid.txt
}

xdg-open() {
    case $1 in
    *.png) grep -q IEND "$1" ;;
    *) grep -q '</html>' "$1" ;;
    esac
}

# The real one, on a screen of its own. It must come up with signals loaded and on show.
gtkwave() {
    cat >loaded.tcl <<'END'
puts "loaded [gtkwave::getNumFacs] signals, showing [llength [gtkwave::getDisplayedSignals]]"
gtkwave::/File/Quit
END
    xvfb-run -a timeout 60 gtkwave --script loaded.tcl "$@" 2>&1 | tee gtkwave.log
    grep -Eq '^loaded [1-9][0-9]* signals, showing [1-9]' gtkwave.log
}

# become_reader SOURCE SCRATCH: from the build folder, moves to one that stands for it.
become_reader() {
    install_for_reader "$2"
    unset MAKEFLAGS MAKELEVEL
    # A failed simulation aborts.
    ulimit -c 0
    mkdir "$2/work"
    ln -s "$PWD/simulate" "$2/work/simulate"
    cd "$2/work" || return
    bring_files "$1/examples"
    export -f xrandr xdg-open gtkwave
    export SLURM_CPUS_PER_TASK=2 SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=8
}
