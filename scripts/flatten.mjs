// Bundled in the place of `flatMap` and `flat()`, for which V8 has no fast path: it calls its runtime for each item.

export function $flatMap(list, map) {
  const all = [];
  list.forEach((item, at) => {
    const part = map ? map(item, at, list) : item;
    if (Array.isArray(part)) for (let index = 0; index < part.length; index++) all.push(part[index]);
    else all.push(part);
  });
  return all;
}
