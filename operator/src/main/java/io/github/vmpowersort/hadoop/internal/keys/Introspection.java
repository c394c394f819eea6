package io.github.vmpowersort.hadoop.internal.keys;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;

/**
 * Reads a framework's objects without linking to its classes, which may be missing, or be known
 * only to the job's class loader. A comparator's settings are read from the comparator itself,
 * since the configuration may have changed after it was made.
 */
final class Introspection {
  private Introspection() {}

  /** The value of a field, which may be private or inherited, but must be set. */
  static <T> T field(Object owner, String name, Class<T> type) throws ReflectiveOperationException {
    for (Class<?> level = owner.getClass(); level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          return checked(field.get(owner), type, name);
        }
      }
    }
    throw new NoSuchFieldException(name);
  }

  /** The result of a public method without parameters. */
  static <T> T call(Object owner, String name, Class<T> type) throws ReflectiveOperationException {
    Method method = owner.getClass().getMethod(name);
    method.setAccessible(true); // The class that declares it need not be public.
    return checked(method.invoke(owner), type, name);
  }

  static List<?> list(Object owner, String method) throws ReflectiveOperationException {
    return call(owner, method, List.class);
  }

  /** The name of the enum constant that a method returns. */
  static String constant(Object owner, String method) throws ReflectiveOperationException {
    return call(owner, method, Enum.class).name();
  }

  /** Loads a class as the code of {@code neighbour} would. */
  static Class<?> load(String name, Class<?> neighbour) throws ClassNotFoundException {
    return Class.forName(name, true, neighbour.getClassLoader());
  }

  private static <T> T checked(Object value, Class<T> type, String name)
      throws ReflectiveOperationException {
    if (!type.isInstance(value)) {
      throw new ReflectiveOperationException(name + " is no " + type.getSimpleName());
    }
    return type.cast(value);
  }
}
