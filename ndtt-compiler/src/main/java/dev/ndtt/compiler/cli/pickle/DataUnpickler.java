package dev.ndtt.compiler.cli.pickle;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import net.razorvine.pickle.Opcodes;
import net.razorvine.pickle.PickleUtils;
import net.razorvine.pickle.Unpickler;
import org.jspecify.annotations.Nullable;

/**
 * An unpickler for lists, dictionaries, text and numbers, NumPy's included. Every instruction that
 * would look up a class or call one is taken from the library and either refused or answered here,
 * so nothing that a file names is ever loaded or run.
 */
final class DataUnpickler extends Unpickler {
  private final byte[] pickle;
  private final ByteArrayInputStream source;

  /** What a pickle may name. */
  private enum Callable {
    NUMPY_TYPE,
    NUMPY_SCALAR,
    NUMPY_ARRAY,
    NUMPY_BUFFER,
    BYTES,
    DICTIONARY
  }

  DataUnpickler(byte[] pickle) {
    this.pickle = pickle;
    this.source = new ByteArrayInputStream(pickle);
  }

  @Nullable Object read() {
    try {
      return load(source);
    } catch (NdttException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library trusts its input, and fails on a damaged one in many ways.
      throw new NdttException("the pickle is cut off or damaged; copy or download it again", e);
    }
  }

  @Override
  protected Object dispatch(short opcode) throws IOException {
    switch (opcode) {
      case Opcodes.GLOBAL -> {
        String module = PickleUtils.readline(input);
        String name = PickleUtils.readline(input);
        checkLength(1);
        stack.add(callable(module, name));
      }
      case Opcodes.STACK_GLOBAL -> {
        String name = (String) stack.pop();
        stack.add(callable((String) stack.pop(), name));
      }
      case Opcodes.REDUCE -> {
        Object[] arguments = (Object[]) stack.pop();
        stack.add(call((Callable) stack.pop(), arguments));
      }
      case Opcodes.BUILD -> {
        Object[] state = (Object[]) stack.pop();
        if (stack.peek() instanceof NumpyType type) {
          type.setOrder((String) state[1]);
        } else {
          ((NumpyArray) stack.peek()).fill((Object[]) state[1], (NumpyType) state[2], state[4]);
        }
      }
      case Opcodes.INST,
          Opcodes.OBJ,
          Opcodes.NEWOBJ,
          Opcodes.NEWOBJ_EX,
          Opcodes.PERSID,
          Opcodes.BINPERSID,
          Opcodes.EMPTY_SET,
          Opcodes.FROZENSET ->
          throw refusal("an object or a set");
      default -> {
        guard(opcode);
        return super.dispatch(opcode);
      }
    }
    return NO_RETURN_VALUE;
  }

  /** The library allocates any length that a file claims, and hashes any key, even a loop. */
  private void guard(short opcode) throws IOException {
    switch (opcode) {
      case Opcodes.BINSTRING, Opcodes.BINUNICODE, Opcodes.BINBYTES -> checkLength(ahead().getInt());
      case Opcodes.BINUNICODE8, Opcodes.BINBYTES8, Opcodes.BYTEARRAY8 ->
          checkLength(ahead().getLong());
      case Opcodes.LONG4 -> throw refusal("a number of hundreds of digits");
      case Opcodes.SETITEM -> {
        Object value = stack.pop();
        checkKey(stack.peek());
        stack.add(value);
      }
      case Opcodes.SETITEMS, Opcodes.DICT -> {
        List<Object> items = stack.pop_all_since_marker();
        stack.add_mark();
        for (int i = 0; i < items.size(); i += 2) {
          checkKey(items.get(i));
          stack.add(items.get(i));
          stack.add(items.get(i + 1));
        }
      }
      default -> {}
    }
  }

  private ByteBuffer ahead() {
    int left = source.available();
    return ByteBuffer.wrap(pickle, pickle.length - left, left).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void checkLength(long length) throws IOException {
    if (length < 0 || length > source.available()) {
      throw new IOException("a length runs past the end");
    }
  }

  private static void checkKey(@Nullable Object key) {
    if (!(key instanceof String || key instanceof Number)) {
      throw refusal("a key that is neither text nor a number");
    }
  }

  private static Callable callable(String module, String name) {
    return switch (module.replace("._core.", ".core.") + "." + name) {
      case "numpy.dtype" -> Callable.NUMPY_TYPE;
      case "numpy.core.multiarray.scalar" -> Callable.NUMPY_SCALAR;
      case "numpy.core.multiarray._reconstruct", "numpy.ndarray" -> Callable.NUMPY_ARRAY;
      case "numpy.core.numeric._frombuffer" -> Callable.NUMPY_BUFFER;
      case "_codecs.encode", "__builtin__.bytes" -> Callable.BYTES;
      case "collections.OrderedDict" -> Callable.DICTIONARY;
      default -> throw refusal(Words.quote(module + "." + name));
    };
  }

  private static Object call(Callable callable, Object[] arguments) {
    return switch (callable) {
      case NUMPY_TYPE -> new NumpyType((String) arguments[0]);
      case NUMPY_SCALAR -> ((NumpyType) arguments[0]).decode(arguments[1]).get(0);
      case NUMPY_ARRAY -> new NumpyArray();
      case NUMPY_BUFFER -> {
        NumpyArray array = new NumpyArray();
        array.fill((Object[]) arguments[2], (NumpyType) arguments[1], arguments[0]);
        yield array;
      }
      case BYTES ->
          arguments.length == 0
              ? new byte[0]
              : ((String) arguments[0]).getBytes(StandardCharsets.ISO_8859_1);
      case DICTIONARY -> {
        // Python 2 passes the pairs; Python 3 sets them afterwards.
        HashMap<Object, Object> dictionary = new HashMap<>();
        for (Object item : arguments.length == 0 ? List.of() : (List<?>) arguments[0]) {
          List<?> pair = item instanceof Object[] tuple ? Arrays.asList(tuple) : (List<?>) item;
          checkKey(pair.get(0));
          dictionary.put(pair.get(0), pair.get(1));
        }
        yield dictionary;
      }
    };
  }

  static NdttException refusal(String what) {
    return new NdttException(
        "the pickle holds "
            + what
            + ", but only lists, dictionaries, text and numbers are read, and no code is run; save"
            + " the log as CSV or JSON");
  }
}
