#!/bin/sh
# Prints the C source of the table behind core/resource.h for the files given.
set -eu

echo '#include "core/resource.h"'
index=0
for file; do
    index=$((index + 1))
    # The checksum makes this source change whenever the file does, which compiler caches rely on.
    cat <<TEXT
extern const char resource_${index}[]; // $(cksum <"$file")
__asm__(".pushsection .rodata\\n.balign 8\\nresource_$index: .incbin \\"$file\\"\\n.byte 0\\n.popsection");
TEXT
done

echo 'const Resource RESOURCES[] = {'
index=0
for file; do
    index=$((index + 1))
    echo "    {\"$file\", resource_$index, $(wc -c <"$file")},"
done
echo '    {0}};'
