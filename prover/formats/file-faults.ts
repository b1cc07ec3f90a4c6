const FAULTS = new Map([
  ["ENOENT", "there is no such file or folder; check the path"],
  ["ENOTDIR", "part of the path is not a folder"],
  ["EISDIR", "it is a folder; name a file"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
]);

/** A failure of the file system, in words. Any other error is thrown again. */
export function fileFault(error: unknown): string {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) throw error;
  return FAULTS.get(String(error.code)) ?? error.message;
}
