#include "driver/output_files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <list>

#include "driver/input_files.h"
#include "driver/signals.h"
#include "driver/status.h"

namespace wye {
namespace {

namespace fs = std::filesystem;

constexpr int max_link_hops = 40;
constexpr mode_t permission_bits = 0777;
constexpr mode_t execute_bits = 0111;

// Returns 0, or the errno value.
int write_all(int descriptor, std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = write(descriptor, text.data(), text.size());
        if (written >= 0) {
            text.remove_prefix(static_cast<size_t>(written));
        } else if (errno == EAGAIN) {
            pollfd writable{descriptor, POLLOUT, 0};
            poll(&writable, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

void write_and_close(int descriptor, const OutputFile& output) {
    int error = write_all(descriptor, output.contents);
    if (close(descriptor) != 0 && error == 0) error = errno;
    if (error != 0) throw system_trouble("write", output.path, error);
}

// /dev/fd, or one such as /proc/12/fd: its entries stand for open files, and only look like links to their names.
bool holds_descriptors(const fs::path& folder) {
    return folder == "/dev/fd" || (folder.native().starts_with("/proc/") && folder.filename() == "fd");
}

// Where a write to `path` lands, whether or not a file is there yet.
fs::path landing_place(const std::string& path) {
    std::error_code error;
    fs::path place = fs::absolute(path, error);
    for (int hop = 0; hop < max_link_hops; ++hop) {
        const fs::path folder = fs::canonical(place.parent_path(), error);
        if (!error) place = folder / place.filename();
        if (holds_descriptors(place.parent_path()) || !fs::is_symlink(place, error)) break;
        place = place.parent_path() / fs::read_symlink(place, error);
    }
    return place;
}

// The descriptor of this process that `path` names, or -1.
int own_descriptor(const std::string& path) {
    if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
    if (path == "/dev/stderr") return STDERR_FILENO;
    const fs::path place = landing_place(path);
    const fs::path folder = place.parent_path();
    const bool is_own = folder == "/dev/fd" || folder.native().starts_with(fmt::format("/proc/{}/", getpid()));
    if (!is_own || !holds_descriptors(folder)) return -1;
    const std::string digits = place.filename();
    int descriptor = -1;
    const char* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, descriptor).ptr == end ? descriptor : -1;
}

bool is_same_file(const struct stat& left, const struct stat& right) {
    return left.st_dev == right.st_dev && left.st_ino == right.st_ino;
}

void refuse_input(const OutputFile& output, const struct stat& existing, const std::vector<std::string>& inputs) {
    for (const std::string& input : inputs) {
        struct stat status {};
        const int failed = input == "-" ? fstat(STDIN_FILENO, &status) : stat(input.c_str(), &status);
        if (failed == 0 && is_same_file(status, existing)) {
            throw Trouble(fmt::format("will not write `{}`: it is an input", output.path));
        }
    }
}

mode_t new_file_mode(const OutputFile& output) {
    const mode_t mask = umask(0);
    umask(mask);
    return (output.is_program ? permission_bits : permission_bits & ~execute_bits) & ~mask;
}

// One output on its way to its place. The temporary file goes with it, unless it is committed.
class Replacement {
public:
    Replacement(const OutputFile& output, fs::path place, mode_t mode)
        : output_(output), place_(std::move(place)), mode_(mode) {}
    ~Replacement() {
        if (!temporary_.empty()) unlink(temporary_.c_str());
    }
    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;

    void stage() {
        std::string name = place_.parent_path() / ".wye-XXXXXX";
        const int descriptor = mkstemp(name.data());
        if (descriptor < 0) throw system_trouble("write", output_.path);
        temporary_ = std::move(name);
        fchmod(descriptor, mode_);
        write_and_close(descriptor, output_);
    }
    void commit() {
        if (rename(temporary_.c_str(), place_.c_str()) != 0) throw system_trouble("write", output_.path);
        temporary_.clear();
    }

private:
    const OutputFile& output_;
    fs::path place_;
    mode_t mode_;
    std::string temporary_;
};

// An open descriptor keeps its position, so what a log holds already stays.
void write_stream(const OutputFile& output) {
    const int own = own_descriptor(output.path);
    if (own == STDOUT_FILENO) return write_standard_output(output.contents);
    const int descriptor = own >= 0 ? dup(own) : open(output.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0) throw system_trouble("write", output.path);
    write_and_close(descriptor, output);
}

bool is_unchanged(const OutputFile& output, const struct stat& existing) {
    return static_cast<size_t>(existing.st_size) == output.contents.size() &&
           (!output.is_program || (existing.st_mode & execute_bits) != 0) && access(output.path.c_str(), R_OK) == 0 &&
           read_input(output.path) == output.contents;
}

struct PlannedFile {
    const OutputFile* output;
    fs::path place;
    mode_t mode;
    bool is_needed = true;
};

void replace_files(const std::vector<PlannedFile>& files) {
    const DeferredInterrupts interrupts;
    std::list<Replacement> replacements;
    for (const PlannedFile& file : files) {
        if (file.is_needed) replacements.emplace_back(*file.output, file.place, file.mode).stage();
    }
    interrupts.throw_if_pending();
    for (Replacement& replacement : replacements) replacement.commit();
}

} // namespace

bool is_stream(const std::string& path) {
    struct stat status {};
    return own_descriptor(path) >= 0 || holds_descriptors(landing_place(path).parent_path()) ||
           (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode));
}

void write_outputs(const std::vector<OutputFile>& outputs, const std::vector<std::string>& inputs) {
    std::vector<const OutputFile*> streams;
    std::vector<PlannedFile> files;
    for (const OutputFile& output : outputs) {
        struct stat existing {};
        const bool exists = stat(output.path.c_str(), &existing) == 0;
        const int lookup_error = exists ? 0 : errno;
        if (exists && S_ISREG(existing.st_mode) && output.path != "-") refuse_input(output, existing, inputs);
        if (is_stream(output.path)) {
            streams.push_back(&output);
            continue;
        }
        if (!exists && lookup_error != ENOENT) throw system_trouble("write", output.path, lookup_error);

        PlannedFile file{&output, landing_place(output.path), new_file_mode(output)};
        for (const PlannedFile& earlier : files) {
            if (earlier.place == file.place) throw Trouble(fmt::format("`{}` is named as two outputs", output.path));
        }
        if (exists) {
            file.is_needed = !is_unchanged(output, existing);
            if (file.is_needed && access(output.path.c_str(), W_OK) != 0 && errno == EACCES) {
                throw system_trouble("write", output.path);
            }
            if (!output.is_program) file.mode = existing.st_mode & permission_bits;
        }
        files.push_back(std::move(file));
    }
    for (const OutputFile* output : streams) write_stream(*output);
    replace_files(files);
}

void write_standard_output(std::string_view text) {
    if (const int error = write_all(STDOUT_FILENO, text)) {
        throw Trouble(fmt::format("cannot write to standard output: {}", std::strerror(error)));
    }
}

// If this fails there is nowhere left to say so.
void write_standard_error(std::string_view text) { write_all(STDERR_FILENO, text); }

ScratchFolder::ScratchFolder() {
    const char* chosen = std::getenv("TMPDIR");
    const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    std::error_code error;
    path_ = fs::absolute(parent, error) / "wye-XXXXXX";
    if (mkdtemp(path_.data()) == nullptr) throw system_trouble("make a temporary folder in", parent);
}

ScratchFolder::~ScratchFolder() {
    std::error_code error;
    fs::remove_all(path_, error);
}

} // namespace wye
