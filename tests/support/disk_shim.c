/* Preloaded into the server, this stands between it and the files whose paths start with
 * $SHIM_DATABASE. A test sets a fault by making an empty file in the folder $SHIM_CONTROL:
 *
 *   full         writes fail with ENOSPC
 *   write-error  writes fail with EIO
 *   sync-error   syncs fail with EIO
 *   hold         syncs make the file `held`, then wait until `hold` is gone
 *   mirror       each sync copies its file into that folder: what a power cut would leave
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/syscall.h>
#include <unistd.h>

static void control_path(char path[PATH_MAX], const char *name) {
    snprintf(path, PATH_MAX, "%s/%s", getenv("SHIM_CONTROL"), name);
}

static bool is_set(const char *fault) {
    char path[PATH_MAX];
    control_path(path, fault);
    return access(path, F_OK) == 0;
}

/* Whether `file` is one of the database's; if so, `path` is where it is. */
static bool is_database(int file, char path[PATH_MAX]) {
    const char *database = getenv("SHIM_DATABASE");
    char link[64];
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    ssize_t length = readlink(link, path, PATH_MAX - 1);
    path[length < 0 ? 0 : length] = '\0';
    return database && strncmp(path, database, strlen(database)) == 0;
}

static bool write_fails(int file) {
    char path[PATH_MAX];
    if (!is_database(file, path))
        return false;
    bool full = is_set("full");
    if (!full && !is_set("write-error"))
        return false;
    errno = full ? ENOSPC : EIO;
    return true;
}

/* Reads through the caller's descriptor: closing another would drop the process's file locks. */
static void mirror(int file, const char *path) {
    char partial[PATH_MAX];
    char whole[PATH_MAX];
    control_path(partial, "partial");
    control_path(whole, strrchr(path, '/') + 1);
    int copy = open(partial, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    off_t offset = 0;
    ssize_t sent = 1;
    while (sent > 0)
        sent = sendfile(copy, file, &offset, 1 << 24);
    if (sent < 0 || close(copy) || rename(partial, whole))
        abort();
}

static void hold(void) {
    char path[PATH_MAX];
    control_path(path, "held");
    close(open(path, O_WRONLY | O_CREAT, 0600));
    while (is_set("hold"))
        usleep(1000);
}

static int sync_file(long call, int file) {
    char path[PATH_MAX];
    if (is_database(file, path)) {
        if (is_set("hold"))
            hold();
        if (is_set("sync-error")) {
            errno = EIO;
            return -1;
        }
        if (is_set("mirror"))
            mirror(file, path);
    }
    return (int)syscall(call, file);
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved. */
int fsync(int file) {
    return sync_file(SYS_fsync, file);
}

int fdatasync(int file) {
    return sync_file(SYS_fdatasync, file);
}

ssize_t write(int file, const void *bytes, size_t count) {
    return write_fails(file) ? -1 : syscall(SYS_write, file, bytes, count);
}

ssize_t pwrite64(int file, const void *bytes, size_t count, off64_t offset) {
    return write_fails(file) ? -1 : syscall(SYS_pwrite64, file, bytes, count, offset);
}

ssize_t pwrite(int file, const void *bytes, size_t count, off_t offset) {
    return pwrite64(file, bytes, count, offset);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
