// The rules that Pages sets for its artifact.
import zlib from 'node:zlib';

function unzip(zip) {
  const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1'),
    members = [];
  if (end < 0) throw new Error('not a zip');
  for (let at = zip.readUInt32LE(end + 16); zip.readUInt32LE(at) === 0x02014b50;) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((offset) => zip.readUInt16LE(at + offset));
    const header = zip.readUInt32LE(at + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const stored = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    members.push({
      name: zip.toString('utf8', at + 46, at + 46 + nameLength),
      data: zip.readUInt16LE(at + 10) ? zlib.inflateRawSync(stored) : stored,
    });
    at += 46 + nameLength + extraLength + commentLength;
  }
  return members;
}

function listTar(tar) {
  const text = (from, length) => tar.toString('utf8', from, from + length).split('\0')[0],
    entries = [];
  for (let at = 0, longName; tar[at];) {
    if (!text(at + 257, 6).startsWith('ustar')) throw new Error('artifact.tar is not a plain, uncompressed tar');
    const size = parseInt(text(at + 124, 12), 8),
      type = text(at + 156, 1) || '0';
    if (!(at + 512 + size <= tar.length)) throw new Error('artifact.tar is truncated');
    if (type === 'L') longName = text(at + 512, size);
    else if (type === 'x') longName = text(at + 512, size).match(/^\d+ path=(.*)$/m)?.[1];
    else {
      const prefix = text(at + 257, 6) === 'ustar' && text(at + 345, 155);
      entries.push({
        name: longName ?? (prefix ? `${prefix}/` : '') + text(at, 100),
        type,
        mode: parseInt(text(at + 100, 8), 8),
      });
      longName = undefined;
    }
    at += 512 + Math.ceil(size / 512) * 512;
  }
  return entries;
}

export function inspectPagesArtifact(zip) {
  const problems = [],
    files = [];
  try {
    const members = unzip(zip);
    if (members.length !== 1 || members[0].name !== 'artifact.tar') {
      throw new Error('the zip must hold artifact.tar and nothing else');
    }
    if (members[0].data.length > 2 ** 30) problems.push('larger than 1 GiB');
    for (const { name, type, mode } of listTar(members[0].data)) {
      const readable = type === '5' ? 0o505 : 0o404;
      if (!name.startsWith('./') || name.split('/').includes('..')) {
        problems.push(`${name}: must start with ./ and stay inside it`);
      }
      if (type !== '0' && type !== '5') problems.push(`${name}: not a regular file or directory`);
      else if ((mode & readable) !== readable) problems.push(`${name}: not world-readable`);
      if (type === '0') files.push(name);
    }
    if (!files.length) problems.push('no files');
  } catch (error) {
    problems.push(error.message);
  }
  return { problems, files };
}
