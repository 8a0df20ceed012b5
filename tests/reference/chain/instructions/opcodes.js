// Every opcode, with the kinds of its operands from the deepest up.
//
// `a-b` is a range, gaps included, and `x` a hex digit to be drawn. After `|` come the options:
// `refs` gives the instruction references, `data` lets random bits follow it, `context` fills `c7`,
// `control` follows it with code that shows the continuations, and `twice` repeats it a few times.

const ARITHMETIC = `
a0-a2 a8 b0-b2 b608-b60a b9-bf: int int
a3-a5 a6xx a7xx aaxx abxx b3 b4xx b5xx b602 b603 b60b b8 c0xx c1xx c2xx c3xx c4 c5: int
ac ad b600 b601: int size
ae: size
a900-a90f a980-a98f: int int int int
a920-a92f a9a0-a9af a9c0-a9cf: int int int width
`;

/** @type {(...opcodes: string[]) => string} Each on a pruned branch, and on a cell that refers to one. */
const afterPruned = (...opcodes) => opcodes.flatMap((opcode) => [`7fcf23${opcode}`, `7fcf23c8ccc9${opcode}`]).join(' ');

const TABLE = `
${ARITHMETIC}
${ARITHMETIC.replace(/\b(?=[a-c][0-9a-f][0-9a-fx]*\b)/g, 'b7')}
a93xxx a93xxx a93xxx a9bxxx a9bxxx a9bxxx a9dxxx a9dxxx a9dxxx a9xxxx b7a9xx b7xxxx b6xx af: int int int
0x 10xx 11xx 1x 2x 3x 4xxx 50xx 51xx 52xx 53xx 540xxx 541xxx 542xxx 543xxx 544xxx 545xxx 546xxx 547xxx 54xxxx: many
55xx 56xx 57xx 58-5d 5exx 5f0x 5fxx 66 68 6cxx 6f0x: many
60-62 65 67 69-6b 6f80: many place
63 64: many place place
6d 6e 6f88-6f8b 6f8d-6f90 6f9x 6fxx: any
6f1x 6f2x 6f3x 6f4x 6f6x 6f10 6f22 6f32 6f44 6f88-6f8b 6f8d 6fbx 6fcx 6fdx 6fex 6ffx: tuple
6f5x 6f51 6f7x 6f8c: tuple any
6f81-6f84 6f86: tuple byte
6f85 6f87: tuple any byte
6fa0-6fa7: any flag
7x 80xx 81xxxx 83xx 83ff 84xx 85xx 86 87 c6 c8:
82xx 820x 82fx 8bx 8cxx 8dxx 8d0x 8e0x 8exx 8fxx 9x fexx fefx: any | data refs
88-8a: | refs control
c700-c703 c710-c714 d1 d2xx d3xx d4 d5 d6xx d749-d75f d760 d761 d764 f401-f407 f901: slice
d708xx d709xx d70axx d70bxx d70cxx d70dxx d70exx d70fxx d710-d717 d71cxx d71dxx d71exx d71fxx: slice
c704-c70f d726 d727: similar similar
d7280x d72c0x d728xx d72axx d72fxx: slice | data
d700-d707: slice width
d718-d71b d720-d723 d741 d745: slice size
d724: slice size size
d730-d733 d736 d737 d743 d747: slice size few
d734: slice size few size few
d742 d746 d748 d762: slice few
d0 d739-d73b d765-d76f f900: cell
d770 d771: cell few
c9 cf30-cf37 cf38xx cf3cxx cf50 f916: builder
c9c8ccc9c8ccc9c8ccc9c8ccc9c8cc30 c9c8ccc9c8ccc9c8ccc9c8ccc9c8ccf916 c9c8ccc9c8ccc9c8ccc9c8ccf916: deepBuilder
caxx cbxx cf08xx cf09xx cf0cxx cf0dxx cf28-cf2b: int builder
cf0axx cf0bxx cf0exx cf0fxx fa02 fa03 fa06 fa07: builder int
cf00 cf01 cf04 cf05: int builder width
cf02 cf03 cf06 cf07: builder int width
cc cf10 cf18: cell builder
cf14 cf1c: builder cell
cd cf11 cf13 cf15 cf17 cf19 cf1b cf1d cf1f: builder builder
ce cf12 cf1a: slice builder
cf16 cf1e: builder slice
cf20 cf21 cf8x cfax cfxx: builder | data refs
${afterPruned('', 'd0', 'd739', 'd73b', 'd765', 'd766', 'd767', 'd768', 'd769', 'd76a', 'd76b', 'd76c', 'd76e', 'ed54', '77f941')}: prunedBuilder
cf23 cf23: exoticBuilder flag
cf39 cf3d cf40 cf41: builder size
cf3a cf3e: builder few
cf3b cf3f cf42: builder size few
f400: maybeCell builder
d8 d9 daxx da1x db0x db1x db34 db35 db36xx db361x e6 ea e316 e31a ecxx ec0x ec1x edf3-edf7 edf9: many continuation | control
db2x db30 db31 db3f e7 eb e317 e31b ed0x ed4x edax edbx edcx edf8 edfa edfb f0xx f1xxxx: few | control
eda0-eda7 edb0-edb7 edc0-edc7 ed40-ed47: | control twice
${[7, 8, 9, 12].map((depth) => '71e5'.repeat(depth)).join(' ')}: | control
db32 dc dd e308 e309: flag | control
db38 db3b ed11: many continuation byte byte | control
db39 e5 e315 ed10: many few | control
db3a ed12: many continuation byte | control
db3c-db3e e300-e303 e30f: flag | control refs
e3cx e3dx e3ex e3fx: int | control refs
db40xx db41xx db40xx db41xx db4xxx db50 db50: child
de-e1 e30d e30e: flag continuation | control refs
e2: flag continuation continuation | control
e304 e305: flag any any
e38x e39x e3ax e3bx: int continuation | control
e4 e314: any few continuation | control
e8 e318 edf0-edf2 f2ff f3xx f300 f311: any continuation continuation | control
e9 e319: any continuation | control
ed1e eexx ee0x ee1x: many code | control
ed1f: many code byte byte | control
ed50-ed58 ed70-ed77 ed80-ed87 ed90-ed97: register register | control twice
ed60-ed67: register continuation | control
ede0 ede1: anyRegister registerIndex | control
ede2: anyRegister continuation registerIndex | control
ede3xx ede30x: continuation | control
ede4: continuation byte | control
f2xx f20x f24x f28x f2cxxx f2dxxx f2exxx: any flag | control
f2f0 f2f1: any size | control
f2f2-f2f6: any size flag | control
f408-f40f f460-f467: key1 dictionary
f410-f43f: value key1 dictionary
f440-f457: builderValue key0 dictionary
f458-f45b f468-f46b: key0 dictionary
f46c-f46f: maybeCell key0 dictionary
f470-f472 f470-f472: slice codeWord dictionary
f473 f473 f4a8-f4ab f4a8-f4ab: codeWord dictionary
f4ac00 f4ac00: codeWord | refs
f474-f47f f474-f47f: key2 dictionary
f480-f49f: dictionary
f4a0-f4a3 f4bc-f4bf: method dictionary
f4a4xx f4a7xx: | refs
f4b0-f4b7 f4b1-f4b3 f4b5-f4b7: keyPrefix dictionary
f800 f802-f807 f80f f810 f820-f831 f83400-f83403 f835 f839 f84x f85x f881xx f8810x f88111 f881ff f890-f89a f89x: | context
f801 f811 f814 f815: amount | context
f832 f833 f840 f880: few | context
f880: few few few few few few few | context twice
f836 f83a f83b: amount flag | context
f838 f83c: amount amount flag | context
f837: amount amount amount flag | context
f860: any byte | context
f86x f87x: any | context
f902: bytes
f90400-f90405 f90500-f90504: hashed
f90600-f90604 f90700-f90704: builder hashed
f904ff f905ff f906ff f907ff: builder hashed few
f910 f911: ed25519
f912 f912: recoverable
f913: secpScalar secpScalar
f914 f915: p256
f920: int amount
f921-f923 f926 b7f920-b7f923 b7f926: ristretto ristretto
f924 f925 b7f924 b7f925: ristretto ristrettoScalar
f93000: signed
f93001: signatures
f93002: signedByMany
f93003: manySigned
f93010-f93012 f93015 f93017-f93019 f93020-f93022 f93025 f93027-f93029 f93031: point point
f93013 f93023: point blsScalar
f93014 f93024: terms
f93016 f93026: field
f93030: pairs
f940 f941: maybeCell byte
f942 f943: slice byte
fa00 fa01 fa04 fa05: coins
fa40-fa4a fa50 fa51: address
fa52-fa55: address builder
fb00 fb08 fb08 fb08 fb08: message sendMode | context
fb02 fb07: amount mode | context
fb03: amount maybeCell mode | context
fb04: cell | context
fb06: cell mode | context
ff00 ffxx fff0: few
xxxxxx xxxxxx xxxxxx c7xx cfxx d7xx dbxx e3xx edxx f4xx f8xx f9xx f91x f930xx faxx fbxx fcxx fdxx: any any any | refs
`;

/** @typedef {{pattern: string, kinds: string[], options: string[]}} Form */

/** @type {(range: string) => string[]} */
function expand(range) {
  const [first, last] = range.split('-');
  if (!last) return [first];
  const length = parseInt(last, 16) - parseInt(first, 16) + 1;
  return Array.from({ length }, (_, index) => (parseInt(first, 16) + index).toString(16).padStart(first.length, '0'));
}

/** @type {Form[]} */
const FORMS = TABLE.split('\n').filter(Boolean).flatMap((row) => {
  const [ranges, kinds, options = []] = row.split(/[:|]/).map((part) => part.split(' ').filter(Boolean));
  return ranges.flatMap(expand).map((pattern) => ({ pattern, kinds, options }));
});

module.exports = { FORMS };
