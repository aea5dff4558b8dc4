# Writes OUTPUT, a C++ file that defines FUNCTION of support/embedded.h with the contents of FILES.
# Run as: cmake -DFUNCTION=... -DOUTPUT=... -DFILES=a;b -P embed.cmake

set(rows "")
foreach(path IN LISTS FILES)
    get_filename_component(name "${path}" NAME)
    file(READ "${path}" hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND rows "        EmbeddedFile{\"${name}\"sv, \"${escaped}\"sv},\n")
endforeach()
list(LENGTH FILES count)

file(WRITE "${OUTPUT}" "#include <array>

#include \"support/embedded.h\"

std::span<const wye::EmbeddedFile> wye::${FUNCTION}() {
    using namespace std::string_view_literals;
    static constexpr std::array<EmbeddedFile, ${count}> files{
${rows}    };
    return files;
}
")
