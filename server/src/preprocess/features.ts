/** What `__has_attribute` and its kin answer: what current GCC and Clang both have, which headers then go on to use. */

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const ATTRIBUTES = words(
  'access alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold common const ' +
    'constructor copy deprecated designated_init destructor error externally_visible fallthrough flatten format ' +
    'format_arg gnu_inline hot ifunc leaf malloc may_alias mode ms_abi naked no_icf no_instrument_function ' +
    'no_profile_instrument_function no_reorder no_sanitize no_sanitize_address no_sanitize_thread ' +
    'no_sanitize_undefined no_split_stack no_stack_protector noclone nocommon noinline noipa nonnull nonstring noplt ' +
    'noreturn nothrow optimize packed pure retain returns_nonnull returns_twice section sentinel simd symver sysv_abi ' +
    'target target_clones tls_model transparent_union unavailable unused used vector_size visibility ' +
    'warn_unused_result warning weak weakref',
);

const STANDARD_ATTRIBUTES = new Map([
  ['deprecated', 201904],
  ['fallthrough', 201904],
  ['maybe_unused', 201904],
  ['nodiscard', 202003],
]);

const BUILTINS = words(
  'FILE FUNCTION LINE abort abs alloca alloca_with_align assume_aligned choose_expr classify_type constant_p ' +
    'dynamic_object_size expect expect_with_probability frame_address free isinf isnan malloc object_size offsetof ' +
    'prefetch return_address trap types_compatible_p unreachable va_copy va_end va_start',
);
const BUILTIN_FAMILIES =
  /^(?:bswap(?:16|32|64)|(?:clz|ctz|clrsb|ffs|parity|popcount)l{0,2}|[su]?(?:add|sub|mul)l{0,2}_overflow|(?:huge_val|inf|nan|fabs)[fl]?|(?:__)?(?:mem(?:cpy|move|set|cmp|chr|pcpy)|st[rp]n?(?:cpy|cat|cmp|len|chr)|v?(?:sn?|f)?printf)(?:_chk)?)$/;

const CLANG_FEATURES = words(
  'c_alignas c_alignof c_atomic c_generic_selections c_static_assert c_thread_local ' +
    'attribute_deprecated_with_message attribute_unavailable_with_message gnu_asm',
);

function hasBuiltin(name: string): boolean {
  if (/^__(?:atomic|sync)_/.test(name)) return true;
  const rest = name.startsWith('__builtin_') ? name.slice('__builtin_'.length) : '';
  return BUILTINS.has(rest) || BUILTIN_FAMILIES.test(rest);
}

/** The value of `query(operand)`. */
export function featureValue(query: string, operand: string): number {
  const [, scope, name = ''] = /^(?:(?:__)?(\w+?)(?:__)?::)?(?:__(?=\w+__$))?(\w+?)(?:__)?$/.exec(operand) ?? [];
  switch (query) {
    case '__has_attribute':
    case '__has_cpp_attribute':
      return STANDARD_ATTRIBUTES.get(name) ?? Number(ATTRIBUTES.has(name));
    case '__has_c_attribute':
      return scope === 'gnu' ? Number(ATTRIBUTES.has(name)) : (STANDARD_ATTRIBUTES.get(name) ?? 0);
    case '__has_builtin':
      return Number(hasBuiltin(operand));
    case '__has_feature':
    case '__has_extension':
      return Number(CLANG_FEATURES.has(name));
    case '__is_identifier':
      return Number(!/^_(?:[A-Z]|_)/.test(operand));
    default:
      return 0;
  }
}
