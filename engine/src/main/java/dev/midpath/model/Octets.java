package dev.midpath.model;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads text eight bytes at a time, as a long whose lowest byte is the first.
 *
 * <p>A loop over the single bytes of a name or a line ends at a place that the processor cannot
 * predict. Arithmetic on eight at once has no such branch.
 */
public final class Octets {
  /** A byte times this is that byte in all eight places. */
  public static final long EACH = 0x0101010101010101L;

  public static final long TOP_BITS = EACH << 7;

  private static final VarHandle AS_LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Octets() {}

  /** The eight bytes from {@code at}, with zeros for any beyond the array. */
  public static long at(byte[] text, int at) {
    return at <= text.length - Long.BYTES ? (long) AS_LONG.get(text, at) : last(text, at);
  }

  /** The same, with zeros from {@code end} on, which must lie beyond {@code at}. */
  public static long before(byte[] text, int at, int end) {
    int excess = Math.max(0, Long.BYTES - (end - at));
    return at(text, at) & (-1L >>> (Byte.SIZE * excess));
  }

  /** The top bit of each byte that is, unsigned, greater than a limit below 128. */
  public static long above(long octet, int limit) {
    return (((octet & ~TOP_BITS) + (0x7F - limit) * EACH) | octet) & TOP_BITS;
  }

  /** Gathers top bits, the only ones that may be set, into the lowest eight bits. */
  public static long gathered(long topBits) {
    return (topBits * 0x0002040810204081L) >>> (Long.SIZE - Long.BYTES);
  }

  private static long last(byte[] text, int at) {
    long octet = 0;
    for (int k = text.length - 1; k >= at; k--) {
      octet = (octet << Byte.SIZE) | Byte.toUnsignedLong(text[k]);
    }
    return octet;
  }
}
