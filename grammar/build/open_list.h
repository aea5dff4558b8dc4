// Lists that the parser is still adding to. They nest, so each kind of element has a stack of its own.
#pragma once

#include <algorithm>
#include <tuple>

#include "support/ids.h"

namespace wye {

struct OpenList {
    uint32_t start = 0;
    uint32_t count = 0;
};

// Error recovery can leave abandoned elements on a stack, so no operation assumes that its list is at the top.
template <class... Elements>
class OpenLists {
public:
    template <class Element>
    OpenList append(OpenList list, const Element& element) {
        std::vector<Element>& elements = stack<Element>();
        if (list.count == 0) list.start = static_cast<uint32_t>(elements.size());
        elements.resize(list.start + list.count);
        elements.push_back(element);
        return {list.start, list.count + 1};
    }

    template <class Element>
    OpenList join(OpenList first, OpenList second) {
        if (first.count == 0) return second;
        const uint32_t end = first.start + first.count;
        if (second.start != end)
            std::copy_n(view<Element>(second).begin(), second.count, stack<Element>().begin() + end);
        return {first.start, first.count + second.count};
    }

    template <class Element>
    uint32_t height() {
        return static_cast<uint32_t>(stack<Element>().size());
    }

    // Good until the next append.
    template <class Element>
    std::span<Element> view(OpenList list) {
        return {stack<Element>().data() + list.start, list.count};
    }

    template <class Element>
    void drop(OpenList list) {
        if (list.count != 0) stack<Element>().resize(list.start);
    }

    template <class Element>
    List<Element> close(OpenList list, Pool<Element>& pool) {
        if (list.count == 0) return {};
        const List<Element> closed = pool.add(view<Element>(list));
        drop<Element>(list);
        return closed;
    }

private:
    template <class Element>
    std::vector<Element>& stack() {
        return std::get<std::vector<Element>>(stacks_);
    }

    std::tuple<std::vector<Elements>...> stacks_;
};

} // namespace wye
