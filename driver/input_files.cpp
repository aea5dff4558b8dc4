#include "driver/input_files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "driver/status.h"

namespace wye {
namespace {

constexpr size_t stream_chunk = size_t{64} << 10U;

// Returns 0, or the errno value.
int read_all(int descriptor, std::string& bytes, size_t limit) {
    struct stat status {};
    if (fstat(descriptor, &status) != 0) return errno;
    // One byte more than a regular file holds, so that its end is seen without growing.
    size_t room = S_ISREG(status.st_mode) ? static_cast<size_t>(status.st_size) + 1 : stream_chunk;
    size_t filled = 0;
    while (filled < limit) {
        if (filled == bytes.size()) {
            bytes.resize(std::min(room, limit));
            room = std::max(2 * room, stream_chunk);
        }
        const ssize_t count = read(descriptor, bytes.data() + filled, bytes.size() - filled);
        if (count == 0) break;
        if (count < 0 && errno != EINTR) return errno;
        if (count > 0) filled += static_cast<size_t>(count);
    }
    bytes.resize(filled);
    return 0;
}

int read_path(const std::string& path, std::string& bytes, size_t limit) {
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return errno;
    const int error = read_all(descriptor, bytes, limit);
    close(descriptor);
    return error;
}

bool is_regular_file(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

std::vector<std::string> names_in_folder(const std::string& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
        names.push_back(at->path().filename());
    }
    std::sort(names.begin(), names.end());
    return names;
}

std::string cargo_home() {
    if (const char* named = std::getenv("CARGO_HOME"); named != nullptr && *named != 0) return named;
    const char* home = std::getenv("HOME");
    return home != nullptr && *home != 0 ? std::string(home) + "/.cargo" : "";
}

} // namespace

std::string read_input(const std::string& path, size_t limit) {
    std::string bytes;
    const int error = path == "-" ? read_all(STDIN_FILENO, bytes, limit) : read_path(path, bytes, limit);
    if (error != 0) throw system_trouble("read", path, error);
    return bytes;
}

std::string read_source(const std::string& path) { return read_input(path, max_source_bytes + 1); }

FileContents read_module(const std::string& path) {
    using Status = FileContents::Status;
    struct stat status {};
    if (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) {
        return {Status::Failed, "", S_ISDIR(status.st_mode) ? std::strerror(EISDIR) : "Not a regular file"};
    }
    std::string bytes;
    const int error = read_path(path, bytes, max_source_bytes + 1);
    if (error == ENOENT || error == ENOTDIR) return {};
    if (error != 0) return {Status::Failed, "", std::strerror(error)};
    return {Status::Read, std::move(bytes), ""};
}

FileSystem real_file_system() {
    std::error_code error;
    return {read_module, is_regular_file, names_in_folder, std::filesystem::current_path(error), cargo_home()};
}

} // namespace wye
