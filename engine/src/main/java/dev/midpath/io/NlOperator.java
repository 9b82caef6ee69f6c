package dev.midpath.io;

import dev.midpath.model.LazyNode;
import org.jspecify.annotations.Nullable;

/** The operators of an .nl file's expressions that Midpath has, and the names of the others. */
enum NlOperator {
  PLUS(2),
  MINUS(2),
  TIMES(2),
  OVER(2),
  POWER(2),
  /** The number of its operands follows it. */
  SUM(0),
  NEGATIVE(1),
  SQUARE(1),
  SQRT(1),
  EXP(1),
  LOG(1),
  LOG10(1);

  /** By opcode. A dash stands for one that is supported, or not in use. */
  private static final String NAMES =
      "- - - - mod - less - - - - min max floor ceil abs - - - - or and < <= == - - - >= > != - -"
          + " - not if - tanh tan - sinh sin - - - cosh cos atanh atan2 atan asinh asin acosh acos"
          + " - div precision round trunc count numberof numberof atleast atmost piecewise-linear"
          + " if exactly !atleast !atmost !exactly forall exists ==> <==> alldiff !alldiff";

  final int operands;

  NlOperator(int operands) {
    this.operands = operands;
  }

  static @Nullable NlOperator of(int opcode) {
    return switch (opcode) {
      case 0 -> PLUS;
      case 1 -> MINUS;
      case 2 -> TIMES;
      case 3 -> OVER;
      case 5, 76, 78 -> POWER;
      case 16 -> NEGATIVE;
      case 39 -> SQRT;
      case 42 -> LOG10;
      case 43 -> LOG;
      case 44 -> EXP;
      case 54 -> SUM;
      case 77 -> SQUARE;
      default -> null;
    };
  }

  /** Why an opcode that has no operator here is refused. */
  static String refusalOf(int opcode) {
    String[] names = NAMES.split(" ", -1);
    return opcode < 0 || opcode >= names.length || names[opcode].equals("-")
        ? "unknown operator o" + opcode
        : "the operator '" + names[opcode] + "' (o" + opcode + ") is not supported";
  }

  /** The value so far, from that of the earlier operands, if any, and the next one. */
  LazyNode apply(@Nullable LazyNode earlier, LazyNode next) {
    if (earlier == null) {
      return switch (this) {
        case NEGATIVE -> next.times(-1);
        case SQUARE -> new LazyNode(next.toNode().power(2));
        case SQRT -> new LazyNode(next.toNode().power(0.5));
        case EXP -> new LazyNode(next.toNode().exp());
        case LOG -> new LazyNode(next.toNode().log());
        case LOG10 -> new LazyNode(next.toNode().log()).over(LazyNode.constant(Math.log(10)));
        default -> next;
      };
    }
    return switch (this) {
      case MINUS -> earlier.plus(-1, next);
      case TIMES -> earlier.times(next);
      case OVER -> earlier.over(next);
      case POWER -> new LazyNode(earlier.toNode().power(next.toNode()));
      default -> earlier.plus(1, next);
    };
  }
}
