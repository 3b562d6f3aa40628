#!/bin/sh
# Packs a binding into build/. Python's needs no packing: pip install ./api/python.
# Usage: binding.sh npm|csharp
set -eu

version=$(sed -n 's/.*FOOTFALL_VERSION "\(.*\)"/\1/p' core/version.h)

# The package, and the static page as one file that opens without a server.
pack_npm() {
    tools/packaging/platform.sh wasm
    folder=build/npm/package
    rm -rf build/npm
    mkdir -p $folder
    cp api/npm/footfall.js LICENSE $folder
    sed "s/\"0.0.0\"/\"$version\"/" api/npm/package.json >$folder/package.json
    echo "export const WASM = \"$(base64 -w 0 build/platforms/wasm/footfall.wasm)\";" >$folder/wasm.js
    tsc --allowJs --declaration --emitDeclarationOnly --skipLibCheck --target es2020 \
        --moduleResolution node --outDir $folder api/npm/footfall.js
    tar -czf "build/footfall-$version.tgz" -C build/npm package
    {
        cat api/npm/page.html
        sed -e '/^import /d' -e 's/^export //' $folder/wasm.js $folder/footfall.js api/npm/page.js
        echo '</script>'
    } >build/footfall.html
    echo "build/footfall-$version.tgz"
    echo build/footfall.html
}

# The assembly cannot be Footfall.dll, which on Windows is the native library's name.
pack_csharp() {
    tools/packaging/platform.sh native
    folder=build/csharp
    mkdir -p $folder
    mcs -target:library -warn:4 -warnaserror -optimize -out:$folder/Footfall.Net.dll \
        api/csharp/Footfall.cs api/csharp/Native.cs
    cp -L build/platforms/native/libfootfall.so $folder
    echo $folder
}

case ${1-} in
npm) pack_npm ;;
csharp) pack_csharp ;;
*) echo "Usage: binding.sh npm|csharp" >&2 && exit 2 ;;
esac
