# shellcheck shell=sh
# Filters that give a file the form in which it might have been kept.

# records [LENGTH]: fixed-length records with no line ends.
records() { awk -v size="${1:-80}" '{ printf "%-" size "s", $0 }'; }
ebcdic() { dd conv=ebcdic 2>/dev/null; }
numbered() { awk '{ printf (length($0) > 72 ? "%-80s%08d\n" : "%-72s%08d\n"), $0, 10 * NR }'; }
dos() { awk '{ printf "%s\r\n", $0 } END { printf "\032" }'; }
