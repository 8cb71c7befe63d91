package dev.ndtt.compiler.cli.pickle;

import dev.ndtt.internal.text.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A NumPy {@code dtype}, such as {@code f8}: a kind of value and its size in bytes. */
final class NumpyType {
  private final String code;
  private final boolean isText;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  NumpyType(String code) {
    this.code = code;
    this.isText = code.matches("U[1-9]\\d{0,5}");
  }

  void setOrder(String mark) {
    order = mark.equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Returns the values in some bytes, which Python 2 pickles as text. */
  List<Object> decode(Object data) {
    byte[] bytes =
        data instanceof String text ? text.getBytes(StandardCharsets.ISO_8859_1) : (byte[]) data;
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    List<Object> values = new ArrayList<>();
    while (buffer.hasRemaining()) {
      values.add(isText ? text(buffer) : number(buffer));
    }
    return values;
  }

  private Object number(ByteBuffer buffer) {
    return switch (code) {
      case "f8" -> buffer.getDouble();
      case "f4" -> (double) buffer.getFloat();
      case "i8", "u8" -> buffer.getLong();
      case "i4" -> buffer.getInt();
      case "u4" -> Integer.toUnsignedLong(buffer.getInt());
      case "i2" -> buffer.getShort();
      case "u2" -> Short.toUnsignedInt(buffer.getShort());
      case "i1", "b1" -> buffer.get();
      case "u1" -> Byte.toUnsignedInt(buffer.get());
      default -> throw DataUnpickler.refusal("NumPy values of type " + Words.quote(code));
    };
  }

  private String text(ByteBuffer buffer) {
    byte[] bytes = new byte[Integer.BYTES * Integer.parseInt(code.substring(1))];
    buffer.get(bytes);
    String charset = order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE";
    return new String(bytes, Charset.forName(charset)).replace("\0", "");
  }
}
