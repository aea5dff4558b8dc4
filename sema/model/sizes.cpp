#include "sema/model/sizes.h"

#include <algorithm>

namespace wye {
namespace {

TargetInfo aligned_to(TargetInfo target, uint8_t max_alignment) {
    target.max_alignment = max_alignment;
    return target;
}

} // namespace

Sizes::Sizes(Program& program)
    : program_(program), target_(program.session.options.target.value_or(TargetInfo{})),
      actual_(program, target_, [this](TypeId type) { return lies_side_by_side(type); }),
      packed_(program, aligned_to(target_, 1)), aligned_(program, aligned_to(target_, 8)) {}

bool Sizes::lies_side_by_side(TypeId type) {
    if (program_.has_payloads_side_by_side(type)) return true;
    program_.measured_as_unions.push_back(type);
    return false;
}

std::optional<TargetFacts> Sizes::facts_of_size(TypeId type) {
    const Layout packed = packed_.of(type);
    if (packed.size == 0) return std::nullopt;
    if (packed.has_payloads || packed.size != aligned_.of(type).size) return packed.facts;
    const TargetFacts widths = packed.facts & ~TargetFacts{TargetInfo::Alignments};
    return widths != 0 ? std::optional(widths) : std::nullopt;
}

std::optional<TargetFacts> Sizes::facts_of_alignment(TypeId type) {
    const TargetFacts facts = aligned_.of(type).facts;
    return facts != 0 ? std::optional(facts) : std::nullopt;
}

uint64_t Sizes::size_of(TypeId type) {
    program_.note_measured(type);
    return actual_.of(type).size;
}

uint64_t Sizes::alignment_of(TypeId type) {
    program_.note_measured(type);
    return std::min<uint64_t>(aligned_.of(type).alignment, target_.max_alignment);
}

std::optional<std::string> Sizes::too_large(TypeId type) {
    if (aligned_.of(type).size > max_object_size) return too_large_message(program_, type);
    if (target_.usize_bits != 16 || packed_.of(type).size <= UINT16_MAX) return std::nullopt;
    return fmt::format("`{}` is too large for a target whose `usize` has 16 bits", program_.type_name(type));
}

} // namespace wye
