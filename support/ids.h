// Typed 32-bit indices, and the flat arrays that they point into.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace wye {

// Index 0 is reserved in every table, so a default id means "none".
template <class Tag>
struct Id {
    uint32_t index = 0;

    explicit operator bool() const { return index != 0; }
    bool operator==(const Id&) const = default;
};

// Asks the processor to start loading the first part of an array.
template <class Row>
void prefetch_rows(std::span<const Row> rows) {
    constexpr size_t cache_line = 64;
    constexpr size_t most_bytes = 16384;
    const char* const start = reinterpret_cast<const char*>(rows.data());
    const size_t bytes = std::min(rows.size_bytes(), most_bytes);
    for (size_t at = 0; at < bytes; at += cache_line) __builtin_prefetch(start + at);
    // GCC deletes the calls of a function that only prefetches.
    std::atomic_signal_fence(std::memory_order_seq_cst);
}

template <class IdType, class Row>
class Table {
    static_assert(std::is_trivially_copyable_v<Row>);

public:
    Table() = default;
    Table(const Table& other) {
        if (other.size_ == 1) return;
        reserve(other.size_);
        size_ = other.size_;
        std::uninitialized_copy_n(other.rows_, size_, rows_);
    }
    Table(Table&& other) noexcept { swap(other); }
    Table& operator=(Table other) noexcept {
        swap(other);
        return *this;
    }
    ~Table() { release(); }

    // Inlined, it builds the row where it will stay. A std::vector would copy it from the stack, which stalls.
    [[gnu::always_inline]] IdType add(Row row) {
        if (size_ >= capacity_) [[unlikely]]
            reserve(2 * size_t{size_} + 1);
        std::construct_at(rows_ + size_, row);
        return IdType{size_++};
    }
    // A reference is good only until the next add.
    Row& operator[](IdType id) { return std::span(rows_, size_)[id.index]; }
    const Row& operator[](IdType id) const { return std::span(rows_, size_)[id.index]; }
    // Counts the reserved row: valid ids are 1 to size() - 1.
    uint32_t size() const { return size_; }
    [[gnu::noinline]] void reserve(size_t rows) {
        if (rows <= capacity_) return;
        Row* const moved = std::allocator<Row>().allocate(rows);
        std::uninitialized_copy_n(rows_, size_, moved);
        release();
        rows_ = moved;
        capacity_ = rows;
    }
    void truncate(uint32_t rows) { size_ = rows; }
    void clear() { size_ = 1; }
    void prefetch() const { prefetch_rows<Row>({rows_, size_}); }

private:
    void release() {
        if (capacity_ != 0) std::allocator<Row>().deallocate(rows_, capacity_);
    }
    void swap(Table& other) {
        std::swap(rows_, other.rows_);
        std::swap(capacity_, other.capacity_);
        std::swap(size_, other.size_);
    }

    // Empty tables share their reserved row, so that they cost no allocation.
    static inline Row none_{};

    Row* rows_ = &none_;
    size_t capacity_ = 0;
    uint32_t size_ = 1;
};

// A run of elements in a Pool.
template <class Element>
struct List {
    uint32_t start = 0;
    uint32_t count = 0;

    bool empty() const { return count == 0; }
};

// Reads through the pool on each access, so it stays good while the pool grows.
template <class Element>
class ListView {
public:
    struct Iterator {
        const std::vector<Element>* elements;
        uint32_t at;

        Element operator*() const { return (*elements)[at]; }
        void operator++() { ++at; }
        bool operator!=(const Iterator& other) const { return at != other.at; }
    };

    ListView(const std::vector<Element>& elements, List<Element> list) : elements_(&elements), list_(list) {}

    Iterator begin() const { return {elements_, list_.start}; }
    Iterator end() const { return {elements_, list_.start + list_.count}; }
    Element operator[](size_t at) const { return (*elements_)[list_.start + at]; }
    Element back() const { return (*this)[list_.count - 1]; }
    uint32_t size() const { return list_.count; }
    bool empty() const { return list_.empty(); }
    std::vector<Element> to_vector() const {
        return {elements_->begin() + list_.start, elements_->begin() + list_.start + list_.count};
    }

private:
    const std::vector<Element>* elements_;
    List<Element> list_;
};

template <class Element>
class Pool {
public:
    // `elements` must not point into this pool.
    List<Element> add(std::span<const Element> elements) {
        const List<Element> list{size(), static_cast<uint32_t>(elements.size())};
        elements_.insert(elements_.end(), elements.begin(), elements.end());
        return list;
    }
    List<Element> add_one(Element element) {
        elements_.push_back(element);
        return {size() - 1, 1};
    }
    ListView<Element> operator[](List<Element> list) const { return {elements_, list}; }
    // A reference is good only until the next add.
    Element& at(List<Element> list, size_t position) { return elements_[list.start + position]; }
    uint32_t size() const { return static_cast<uint32_t>(elements_.size()); }
    void reserve(size_t elements) { elements_.reserve(elements); }
    void clear() { elements_.clear(); }
    void prefetch() const { prefetch_rows<Element>(elements_); }

private:
    std::vector<Element> elements_;
};

} // namespace wye
