# shellcheck shell=sh
# Filters that give a file the form in which it might have been kept.

# Fixed-length records with no line ends: cards, and a printer's lines.
records() { awk '{ printf "%-80s", $0 }'; }
print_records() { awk '{ printf "%-133s", $0 }'; }
ebcdic() { dd conv=ebcdic 2>/dev/null; }
numbered() { awk '{ printf (length($0) > 72 ? "%-80s%08d\n" : "%-72s%08d\n"), $0, 10 * NR }'; }
dos() { awk '{ printf "%s\r\n", $0 } END { printf "\032" }'; }
