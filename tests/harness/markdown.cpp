#include "tests/harness/markdown.h"

#include "tests/harness/paths.h"

namespace wye::test {

std::vector<CodeBlock> code_blocks(std::string_view markdown) {
    constexpr std::string_view fence = "```";
    std::vector<CodeBlock> blocks;
    bool is_inside = false;
    bool follows_block = false;
    size_t number = 0;
    for (const std::string& line : lines_of(markdown)) {
        ++number;
        if (line.starts_with(fence)) {
            if (!is_inside) blocks.push_back({line.substr(fence.size()), "", number, follows_block});
            is_inside = !is_inside;
            follows_block = true;
        } else if (is_inside) {
            blocks.back().text += line + '\n';
        } else if (!line.empty()) {
            follows_block = false;
        }
    }
    return blocks;
}

} // namespace wye::test
