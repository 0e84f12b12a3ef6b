// SYNTAX TEST "source.c" "format directives"

void f(void) {
    printf("a %2$-+08.3lld b");
//          ^^ - constant.other.placeholder.strfit
//            ^ keyword.control.directive-start.strfit
//             ^^ entity.name.function.position.strfit
//               ^^^ keyword.operator.flags.strfit
//                  ^ constant.numeric.width.strfit
//                   ^^ support.type.precision.strfit
//                     ^^ storage.type.length.strfit
//                       ^ keyword.control.conversion.strfit
//                        ^^ - constant.other.placeholder.strfit

    printf("%*.*s %1$*2$.*3$f");
//          ^ keyword.control.directive-start.strfit
//           ^ constant.numeric.width.strfit
//            ^^ support.type.precision.strfit
//              ^ keyword.control.conversion.strfit
//                ^ keyword.control.directive-start.strfit
//                 ^^ entity.name.function.position.strfit
//                   ^^^ constant.numeric.width.strfit
//                      ^^^^ support.type.precision.strfit
//                          ^ keyword.control.conversion.strfit

    printf("%hhx %Lg %zu %w32d %I64u");
//          ^ keyword.control.directive-start.strfit
//           ^^ storage.type.length.strfit
//             ^ keyword.control.conversion.strfit
//               ^ keyword.control.directive-start.strfit
//                ^ storage.type.length.strfit
//                 ^ keyword.control.conversion.strfit
//                   ^ keyword.control.directive-start.strfit
//                    ^ storage.type.length.strfit
//                     ^ keyword.control.conversion.strfit
//                       ^ keyword.control.directive-start.strfit
//                        ^^^ storage.type.length.strfit
//                           ^ keyword.control.conversion.strfit
//                             ^ keyword.control.directive-start.strfit
//                              ^^^ storage.type.length.strfit
//                                 ^ keyword.control.conversion.strfit

    printf("%'#.f %b %m %0d");
//          ^ keyword.control.directive-start.strfit
//           ^^ keyword.operator.flags.strfit
//             ^ support.type.precision.strfit
//              ^ keyword.control.conversion.strfit
//                ^ keyword.control.directive-start.strfit
//                 ^ keyword.control.conversion.strfit
//                   ^ keyword.control.directive-start.strfit
//                    ^ keyword.control.conversion.strfit
//                      ^ keyword.control.directive-start.strfit
//                       ^ keyword.operator.flags.strfit
//                        ^ keyword.control.conversion.strfit

    printf("100%%d\n");
//             ^^ constant.character.escape.percent.strfit
//               ^ - constant.other.placeholder.strfit
//                ^^ constant.character.escape.c

    printf("%08" PRIx64);
//          ^ keyword.control.directive-start.strfit
//           ^ keyword.operator.flags.strfit
//            ^ constant.numeric.width.strfit
//               ^^^^^^ - string.quoted.double.c

    scanf("%*9[^]\n] %[a-z]x");
//         ^ keyword.control.directive-start.strfit
//          ^ keyword.operator.flags.strfit
//           ^ constant.numeric.width.strfit
//            ^ keyword.control.conversion.strfit
//             ^^^^ string.regexp.scanset.strfit
//                 ^ keyword.control.conversion.strfit
//                   ^ keyword.control.directive-start.strfit
//                    ^ keyword.control.conversion.strfit
//                     ^^^ string.regexp.scanset.strfit
//                        ^ keyword.control.conversion.strfit
//                         ^ - constant.other.placeholder.strfit

    scanf("%[a", "]");
//         ^^^ - constant.other.placeholder.strfit

    wprintf(L"%ls");
//            ^ keyword.control.directive-start.strfit
//             ^ storage.type.length.strfit
//              ^ keyword.control.conversion.strfit

    int rest = a %d + '%d';
//               ^^ - constant.other.placeholder.strfit
//                     ^^ - constant.other.placeholder.strfit

    /* "%d" */
//      ^^ - constant.other.placeholder.strfit
}
