#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wye::test {

struct CodeBlock {
    std::string info; // what follows the opening fence: "wye", "c gnu"
    std::string text;
    size_t line = 0;
    bool follows_block = false; // nothing but blank lines since the block before
};

std::vector<CodeBlock> code_blocks(std::string_view markdown);

} // namespace wye::test
