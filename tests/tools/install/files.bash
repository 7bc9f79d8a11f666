# shellcheck shell=bash
# The installed files are complete and work by themselves.

test_the_command_runs_an_installed_panel_file() {
    "$(folder bindir)/panelsim" --panel "$(folder paneldir)/b141ew03.ini" --frames 1 --out run
    test -s run/frame-0000.png
}

test_the_libraries_export_only_panelsim_names() {
    for names in "$(nm -D --defined-only -j "$(folder libdir)/libpanelsim.so")" \
        "$(nm -g --defined-only -j "$(folder libdir)/libpanelsim.a")"; do
        grep -qx panelsim_dpi_panel_new <<<"$names"
        fails '^0$' grep -cvE '^panelsim_|^$|:$' <<<"$names"
    done
}

test_a_c_program_links_fully_statically() {
    read -ra flags <<<"$(pkg-config --static --cflags --libs panelsim)"
    cd examples/c || return
    cc -static -o static send_words.c "${flags[@]}"
    passes 'frame 1 starts with ff0000' ./static
}

test_the_headers_are_strict_c11_and_cxx17() {
    local strict=(-Wall -Wextra -Wshadow -Werror -pedantic-errors -fsyntax-only)
    for header in "$(folder includedir)"/panelsim{,_dpi}.h; do
        cc -std=c11 "${strict[@]}" -I"$(folder includedir)" -x c "$header"
        c++ -std=c++17 "${strict[@]}" -I"$(folder includedir)" -x c++ "$header"
    done
}

test_the_rtl_is_complete() {
    verilator --lint-only -Wall -y "$(folder rtldir)" --top-module panelsim_edp_core \
        "$(folder rtldir)"/panelsim_{pkg,edp_core}.sv
}

test_the_man_page_has_every_option() {
    command -v groff || exit 77
    groff -man -ww -Tascii -P-cbou "$(folder prefix)/share/man/man1/panelsim.1" >man.txt 2>man.err
    diff /dev/null man.err
    grep -q '^EXIT STATUS' man.txt
    "$(folder bindir)/panelsim" --help | awk '/^  --/ { print $1 }' >options.txt
    grep -qx -e --panel options.txt
    while read -r option; do grep -qE "^ +$option( |$)" man.txt; done <options.txt
}

# completion WORD...: what bash offers for the last word.
completion() {
    COMP_WORDS=("$(folder bindir)/panelsim" "$@")
    COMP_CWORD=$#
    _panelsim "${COMP_WORDS[0]}" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
    echo "[${COMPREPLY[*]}]"
}

test_completion_offers_commands_options_and_values() {
    # shellcheck source=/dev/null
    source "$(folder prefix)/share/bash-completion/completions/panelsim"
    passes '^\[panels\]$' completion pan
    passes '^\[--engine\]$' completion --eng
    passes '^\[word bit\]$' completion --engine ''
    passes '^\[bit\]$' completion --engine = b
    passes '^\[b141ew03\]$' completion --panel b141
    passes '^\[\]$' completion --out ''
    passes '^\[\]$' completion run pan
}
