#!/usr/bin/env bash
# Usage: pack-sqlite-binary.sh FOLDER
# Packs this checkout's sqlite3 binary as its install script looks for it, when
# npm_config_sqlite3_local_prebuilds names FOLDER. That saves two minutes of compiling at each trial install.
set -euo pipefail
folder=$(mkdir -p "$1" && cd "$1" && pwd)
cd "$(dirname "$0")/../node_modules/sqlite3"
name=$(node -p '
  const { version, binary } = require("./package.json");
  `sqlite3-v${version}-napi-v${binary.napi_versions.at(-1)}-${process.platform}-${process.arch}.tar.gz`')
tar -czf "$folder/$name" build/Release/node_sqlite3.node
