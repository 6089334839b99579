#include "store/backup.h"

#include "base/alloc.h"
#include "base/text.h"
#include "store/query.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* VACUUM INTO reads one snapshot, where a stepped backup would start again at every write. */
static bool copy_into(const char *path, const char *draft, const char *out, struct fault *fault) {
    struct store *store = store_new_reader(path, fault);
    if (!store)
        return false;
    char *sql = sqlite3_mprintf("VACUUM INTO %Q", draft);
    bool copied = !sqlite3_exec(store->db, sql, NULL, NULL, NULL) ||
                  store_refuse("write the backup", out, sqlite3_errmsg(store->db), fault);
    sqlite3_free(sql);
    store_free(store);
    return copied;
}

static bool sync_folder_of(const char *path) {
    char *copy = alloc_string(path);
    int folder = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    free(copy);
    bool synced = folder >= 0 && (!fsync(folder) || errno == EINVAL);
    if (folder >= 0)
        close(folder);
    return synced;
}

/* Where the file system cannot refuse to overwrite, the earlier check for `to` has to do. */
static bool move_to_new(const char *from, const char *to) {
    return !renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) ||
           (errno == EINVAL && !rename(from, to));
}

bool backup_write(const char *path, const char *out, struct fault *fault) {
    if (!store_check(path, fault))
        return false;
    if (!access(out, F_OK))
        return store_refuse("write the backup", out, "it exists already. Choose a new name", fault);
    /* Written under another name, so that a file called `out` is always a whole backup. */
    struct text draft = {0};
    text_printf(&draft, "%s%s.part-XXXXXX", out[0] == '/' ? "" : "./", out);
    int file = mkstemp(draft.data);
    bool done = file >= 0 ? copy_into(path, draft.data, out, fault)
                          : store_refuse("write the backup", out, strerror(errno), fault);
    if (done && (fsync(file) || !move_to_new(draft.data, out) || !sync_folder_of(out)))
        done = store_refuse("write the backup", out, strerror(errno), fault);
    if (file >= 0) {
        close(file);
        unlink(draft.data);
    }
    text_free(&draft);
    return done;
}
