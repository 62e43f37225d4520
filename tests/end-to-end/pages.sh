#!/bin/sh
# The manual has its pages and no others, and every link among them leads somewhere.
. "$ROOT/tests/support/checks.sh"
excuse_script "it reads only the manual"

users='README.md decks/README.md decks/running.md decks/cards.md decks/studies.md
    fortran/README.md fortran/dialects.md fortran/minos5.md
    compat/README.md compat/restarting.md compat/validating.md c/include/README.md c/ampl/README.md'
developers='c/README.md c/engine/README.md tests/README.md tests/benchmark/README.md'

# broken_links PAGE...: each relative link whose file, or whose heading in one of these pages, is
# missing. An anchor is made from its heading as GitHub does it.
broken_links() {
    awk '
        function beside(page, path) {
            if (path == "")
                return page
            sub(/[^\/]*$/, "", page)
            path = page path
            while (sub(/[^\/.]+\/[.][.]\//, "", path)) {}
            return path
        }
        FNR == 1 { fenced = 0 }
        /^```/ { fenced = !fenced }
        fenced { next }
        /^#+ / {
            anchor = tolower($0)
            sub(/^#+ /, "", anchor)
            gsub(/[^a-z0-9_ -]/, "", anchor)
            gsub(/ /, "-", anchor)
            heading[FILENAME "#" anchor]
        }
        {
            gsub(/`[^`]*`/, "")
            for (rest = $0; match(rest, /\]\([^)]*\)/); rest = substr(rest, RSTART + RLENGTH)) {
                link = substr(rest, RSTART + 2, RLENGTH - 3)
                if (link ~ /^[a-z]+:/)
                    continue
                split(link, part, "#")
                file[++count] = beside(FILENAME, part[1])
                place[count] = part[2]
                source[count] = FILENAME ":" FNR ": " link
            }
        }
        END {
            for (k = 1; k <= count; k++)
                if (place[k] ? !((file[k] "#" place[k]) in heading) : system("test -e " file[k]))
                    print source[k]
        }' "$@" || echo "the pages cannot be read"
}

mkdir folder
printf '%s\n' '# The top' '[a](../top.md#its-title) [b](#the-top)' '[c](#other) [d](gone.md)' >folder/page.md
echo "# It's title" >top.md
check "a missing heading and a missing file are found, and good links are not" \
    test "$(broken_links top.md folder/page.md | xargs)" = 'folder/page.md:3: #other folder/page.md:3: gone.md'

here=$PWD
cd "$ROOT" || exit 1
find ./*.md c compat decks fortran tests -name '*.md' | sed 's|^\./||' | sort >"$here/found"
echo "$users $developers" | xargs -n 1 | sort >"$here/wanted"
check "each page of the manual exists" test -z "$(comm -13 "$here/found" "$here/wanted")"
check "there is no page beyond the manual, but for a deck's own" \
    test -z "$(comm -23 "$here/found" "$here/wanted" | grep -v '^decks/[^/]*/README.md$')"
# shellcheck disable=SC2046 # a list of pages
check "every link in the manual leads to a file and a heading" \
    test -z "$(broken_links $(cat "$here/found"))"
check "the README links to each of the users' pages" \
    test -z "$(for page in ${users#README.md}; do grep -Fq "]($page)" README.md || echo "$page"; done)"
check "each page that a source file names exists" test -z "$(
    grep -rIohE --exclude='*.md' '\b(c|compat|decks|fortran|tests)/[a-z0-9/]*[A-Za-z0-9]+\.md' \
        Makefile c compat decks fortran | sort -u | comm -23 - "$here/found"
)"
