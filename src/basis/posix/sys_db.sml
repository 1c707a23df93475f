(* The databases of users and groups. *)

local

structure Unsealed =
struct
  open PosixTypes PosixCall

  (* An entry is the answer of its request. *)
  structure Passwd =
  struct
    datatype passwd = User of string

    fun field (User answer : passwd, index : int) : string = List.nth (namesFrom (answer, 16), index)

    fun uid (User answer : passwd) : uid = Uid (signed (answer, 0, 8))
    fun gid (User answer : passwd) : gid = Gid (signed (answer, 8, 8))
    fun name (user : passwd) : string = field (user, 0)
    fun home (user : passwd) : string = field (user, 1)
    fun shell (user : passwd) : string = field (user, 2)
  end

  structure Group =
  struct
    datatype group = Group of string

    fun gid (Group answer : group) : gid = Gid (signed (answer, 0, 8))
    fun name (Group answer : group) : string = hd (namesFrom (answer, 8))
    fun members (Group answer : group) : string list = tl (namesFrom (answer, 8))
  end

  fun getgrgid (Gid id : gid) : Group.group = Group.Group (find (Request.GroupById, [number id]))
  fun getgrnam (name : string) : Group.group = Group.Group (find (Request.GroupByName, [text name]))
  fun getpwuid (Uid id : uid) : Passwd.passwd = Passwd.User (find (Request.UserById, [number id]))
  fun getpwnam (name : string) : Passwd.passwd = Passwd.User (find (Request.UserByName, [text name]))
end

(* The types take their names from this structure. *)
structure Posix =
struct
  structure SysDB :> POSIX_SYS_DB
    where type uid = PosixTypes.uid
    where type gid = PosixTypes.gid = Unsealed
end

in
  structure PosixSysDB = Posix.SysDB
end
