// Preloaded, it refuses file locks with the errno in LOCK_ERRNO, as NFS without its lock service and Lustre without flock do.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>

int fcntl64(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  if (command == F_SETLK || command == F_SETLKW || command == F_GETLK) {
    errno = atoi(getenv("LOCK_ERRNO"));
    return -1;
  }
  int (*next)(int, int, ...) = dlsym(RTLD_NEXT, "fcntl64");
  return next(file, command, argument);
}
