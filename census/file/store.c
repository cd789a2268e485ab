#include "census/file/store.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "census/file/record.h"
#include "enum/system/files.h"

static bool write_error(const Store *store, Error *error) {
    return error_set(error, "cannot write %s: %s", store->name, strerror(errno));
}

/* The holder removes the lock file when it is done, so a lock counts only if its file is still
 * there. */
static bool take_lock(Store *store, Error *error) {
    while (!store->locked) {
        store->lock_fd = open(store->lock.data, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (store->lock_fd < 0) return write_error(store, error);
        const int refusal = flock(store->lock_fd, LOCK_EX | LOCK_NB) ? errno : 0;
        struct stat held;
        struct stat named;
        store->locked = !refusal && !fstat(store->lock_fd, &held) &&
                        !stat(store->lock.data, &named) && held.st_ino == named.st_ino;
        if (!store->locked) close(store->lock_fd);
        if (refusal == EWOULDBLOCK)
            return error_set(error, "%s is locked: another run is writing it", store->name);
        if (refusal)
            return error_set(error, "cannot lock %s: %s", store->lock.data, strerror(refusal));
    }
    return true;
}

bool store_open(Store *store, const char *path, Error *error) {
    *store = (Store){.name = path};
    struct stat status;
    if (!*path || strcmp(path, "-") == 0 ||
        (stat(path, &status) == 0 && !S_ISREG(status.st_mode))) {
        return error_set(
            error, "cannot write '%s': a census needs a regular file, which can be replaced whole",
            path);
    }
    char *target = realpath(path, NULL);
    text_put(&store->path, target ? target : path);
    free(target);
    text_printf(&store->draft, "%s.part", text_string(&store->path));
    text_printf(&store->lock, "%s.lock", text_string(&store->path));
    if (!text_check(&store->path, error)) return false;
    if (!text_check(&store->draft, error)) return false;
    if (!text_check(&store->lock, error)) return false;
    if (!take_lock(store, error)) return false;
    unlink(store->draft.data); /* what a killed run may have left */
    store->exists = store_has_file(store);
    return true;
}

bool store_has_file(const Store *store) {
    struct stat status;
    return stat(store->path.data, &status) == 0 && status.st_size > 0;
}

void store_close(Store *store) {
    if (store->locked) {
        unlink(store->lock.data);
        close(store->lock_fd);
    }
    text_free(&store->path);
    text_free(&store->draft);
    text_free(&store->lock);
    *store = (Store){0};
}

static bool copy_spool(int fd, Seal *seal, const Spool *spool, const char *name, Error *error) {
    uint8_t block[1 << 16];
    for (uint64_t offset = 0; offset < spool->size; offset += sizeof block) {
        const size_t length =
            spool->size - offset < sizeof block ? spool->size - offset : sizeof block;
        if (!file_read_at(block, length, spool->fd, (off_t)offset, SCRATCH_NAME, error))
            return false;
        if (!file_write(fd, block, length, name, error)) return false;
        seal_add(seal, block, length);
    }
    return true;
}

static bool write_frames(int fd, const Store *store, const Text *head, const Spool *middle,
                         const Text *tail, Error *error) {
    uint8_t frame[SEAL_BYTES] = {0};
    Seal seal = {0};
    seal_add(&seal, head->data, head->length);
    if (!file_write(fd, head->data, head->length, store->name, error)) return false;
    if (!file_write(fd, frame, sizeof frame, store->name, error)) return false;
    if (!copy_spool(fd, &seal, middle, store->name, error)) return false;
    if (!file_write(fd, tail->data, tail->length, store->name, error)) return false;
    seal_add(&seal, tail->data, tail->length);
    seal_encode(frame, &seal);
    if (pwrite(fd, frame, sizeof frame, (off_t)head->length) != sizeof frame || fsync(fd) != 0)
        return write_error(store, error);
    return true;
}

/* Makes the rename last through a power cut, where the file system can. */
static bool sync_folder(const Store *store, Error *error) {
    const char *slash = strrchr(store->path.data, '/');
    char *folder =
        slash ? strndup(store->path.data, (size_t)(slash + 1 - store->path.data)) : strdup(".");
    if (!folder) return error_memory(error);
    const int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    free(folder);
    const bool synced = fd < 0 || fsync(fd) == 0 || errno == EINVAL || write_error(store, error);
    if (fd >= 0) close(fd);
    return synced;
}

static bool replace(const Store *store, const Text *head, const Spool *middle, const Text *tail,
                    Error *error) {
    const int fd = open(store->draft.data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (fd < 0) return write_error(store, error);
    bool done = write_frames(fd, store, head, middle, tail, error);
    if (close(fd) && done) done = write_error(store, error);
    if (done && rename(store->draft.data, store->path.data)) done = write_error(store, error);
    if (!done) unlink(store->draft.data);
    if (!done) return false;
    return sync_folder(store, error);
}

bool store_save(const Store *store, const Census *census, Error *error) {
    const Spool *witnesses = &census->witnesses;
    Text header = {0};
    Text rest = {0};
    Text head = {0};
    Text tail = {0};
    record_write(&header, header_to_json(&census->header));
    text_add(&rest, witnesses->pending.data, witnesses->pending.length);
    record_write_tail(&rest, census);
    const bool saved = frame_compress(&head, &header, error) &&
                       frame_compress(&tail, &rest, error) &&
                       replace(store, &head, witnesses, &tail, error);
    text_free(&header);
    text_free(&rest);
    text_free(&head);
    text_free(&tail);
    return saved;
}
