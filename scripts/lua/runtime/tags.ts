/** Lua's type tags, with their variants. */
export const TAG = {
  nil: 0,
  boolean: 1,
  lightUserdata: 2,
  float: 3,
  integer: 19,
  shortString: 4,
  string: 20,
  table: 5,
  userdata: 7,
  hostFunction: 22,
};
