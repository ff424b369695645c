// Recognises the files that people leave in a project and never mean to publish. It goes by well-known names, and by
// content only where a name does not tell. It is no secret scanner: a password in a page is not found.
import { baseName } from './paths.js';

export type PrivateKind = 'a private key' | 'an environment file' | 'a credentials file' | 'a state file' | 'a backup';

const DATA = '(?:json|ya?ml|toml|xml|ini|cfg|conf|properties|csv|txt|db)';
const anyOf = (...patterns: string[]): RegExp => new RegExp(`(?:^|/)(?:${patterns.join('|')})$`, 'i');

const BY_NAME: readonly (readonly [PrivateKind, RegExp])[] = [
  [
    'a private key',
    anyOf(
      'id_(?:rsa|dsa|ecdsa|ed25519)[\\w-]*',
      'secring\\.gpg',
      '[^/]*\\.(?:p12|pfx|p8|ppk|jks|keystore)',
      '\\.(?:ssh|gnupg)/.*',
    ),
  ],
  [
    'an environment file',
    anyOf('[^/]*\\.env', '\\.env(?:rc|[.-][^/]*)', '(?:[^/]*\\.)?env\\.(?:local|dev\\w*|prod\\w*|staging|test)'),
  ],
  [
    'a credentials file',
    anyOf(
      `\\.?(?:credentials|secrets)(?:\\.[\\w-]+\\.${DATA}|\\.${DATA})?`,
      `[^/]*[._-](?:credentials|secrets|accessKeys)\\.${DATA}`,
      `(?:passwords?|accessKeys|rootkey)\\.${DATA}`,
      '(?:client_secret|service[-_]?account|gha-creds-|sftp-config)[^/]*\\.json',
      '[._](?:netrc|npmrc|pypirc|pgpass|s3cfg|git-credentials)',
      '\\.?htpasswd|wp-config\\.php|kubeconfig',
      '[^/]*\\.(?:kubeconfig|tfvars|tfvars\\.json|kdbx|keytab|publishsettings)',
      '\\.(?:aws|azure|docker|kube)/.*',
    ),
  ],
  ['a state file', anyOf('[^/]*\\.(?:tfstate(?:\\.[^/]*)?|tfplan)', '\\.\\w+_history', '\\.terraform/.*')],
];
const BACKUP = /~$|\.(?:bak|bkp|backup|old|orig|rej|save|sw[op]|tmp)$|^#.*#$|^~\$/i;
/** `git mergetool` leaves these beside a file. */
const MERGE_COPY = /_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+\./;
const BACKUP_FOLDER = /~$|\.(?:bak|backup|orig)$/i;
/** `example.env` and `credentials.sample.json` are there to be copied by readers. */
const EXAMPLE = /(?:^|[._-])(?:example|sample|template|tmpl|dist)(?:[._-]|$)/i;

/** These hold a private key as often as a certificate, a public key or a Keynote presentation. */
const KEY_OR_PUBLIC = /\.(?:pem|key)$/i;
/** Keys are also saved under such names, or under one with no extension. */
const MAY_HOLD_KEY = /\.(?:asc|gpg|crt|cer|priv|private|ovpn|json|txt)$|^[^.]*$/i;
/** No key is larger, and the limit keeps a site's large downloads from being read twice. */
const MAX_KEY_BYTES = 32_768;
/** As a PEM block, or as the value in a cloud service account's JSON. */
const PRIVATE_KEY = /(?:^|"private_key": *")-----BEGIN [A-Z\d ]*PRIVATE KEY|^PuTTY-User-Key-File|^AGE-SECRET-KEY-/m;
/** PEM, OpenSSH, minisign, a binary OpenPGP public key, and a ZIP archive. */
const PUBLIC_CONTENT =
  // eslint-disable-next-line no-control-regex -- Binary formats open with control characters.
  /-----BEGIN [A-Z\d ]*(?:CERTIFICATE|PUBLIC KEY|CRL|PARAMETERS)|^(?:ssh-|ecdsa-|untrusted comment: .*public key|[\x98\x99\xC6]|PK\x03\x04)/;

/** A file that is opened only if its name leaves a doubt. */
export interface LazyFile {
  size(): number;
  bytes(): Buffer;
}

function holdsPrivateKey(name: string, file: LazyFile): boolean {
  const isKeyName = KEY_OR_PUBLIC.test(name);
  if ((!isKeyName && !MAY_HOLD_KEY.test(name)) || file.size() > MAX_KEY_BYTES) return false;
  const text = file.bytes().toString('latin1');
  return PRIVATE_KEY.test(text) || (isKeyName && !EXAMPLE.test(name) && !PUBLIC_CONTENT.test(text));
}

/** What makes a file private, if anything does. */
export function privateKindOf(path: string, file: LazyFile): PrivateKind | undefined {
  const name = baseName(path);
  const named = EXAMPLE.test(name) ? undefined : BY_NAME.find(([, pattern]) => pattern.test(path))?.[0];
  if (named) return named;
  if (BACKUP.test(name) || MERGE_COPY.test(name)) return 'a backup';
  return holdsPrivateKey(name, file) ? 'a private key' : undefined;
}

export function isBackupFolder(path: string): boolean {
  return BACKUP_FOLDER.test(path);
}
