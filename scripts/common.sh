# shellcheck shell=bash
# Functions that the other scripts share.

install_package() {
    if ! command -v apt-get >/dev/null; then
        echo "Please install what Debian calls $*, and try again." >&2
        exit 1
    fi
    local as_root=()
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@"
}

# Runs npm in a folder, on Node 20 or later. Where the system's is older, npm supplies one.
npm_in() {
    command -v npm >/dev/null || install_package nodejs npm
    local newer_node=()
    [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] || newer_node=(npx --yes --package node@20 --)
    (cd "$1" && ${newer_node[@]+"${newer_node[@]}"} npm "${@:2}")
}

# gather_licences FOLDER PACKAGE TARGET copies the licence files of each crate that is built in.
gather_licences() {
    local manifests crate version licence folder
    manifests=$(cargo metadata --locked --format-version 1 --filter-platform "$3" |
        grep -o '"manifest_path":"[^"]*"' | cut -d'"' -f4 | sed 's|\\\\|/|g')
    cargo tree --locked --package "$2" --target "$3" --edges normal --prefix none --format '{p} {l}' |
        sed 's/ (\*)$//; s/ (proc-macro)//' | grep -v "^evalapply\|^$2 " | sort -u >"$1/CRATES"
    while read -r crate version licence; do
        folder=$(dirname "$(grep -F "/$crate-${version#v}/Cargo.toml" <<<"$manifests")")
        mkdir "$1/$crate-${version#v}"
        find "$folder" -maxdepth 1 \( -iname '*licen[cs]e*' -o -iname 'copy*' -o -iname 'notice*' \) \
            -exec cp -R {} "$1/$crate-${version#v}" \;
        if rmdir "$1/$crate-${version#v}" 2>/dev/null; then
            echo "note: $crate has no licence file; CRATES gives its licence as $licence" >&2
        fi
    done <"$1/CRATES"
}
