package io.mullion.kernel;

import io.mullion.kernel.column.Field;
import java.util.Arrays;

/** Checks that a field or an output is one of a kernel's: the very one, or an equal one from the same definition. */
final class Handles {
    private Handles() {}

    /** Returns a field's index. */
    @SuppressWarnings("ReferenceEquality") // the usual case, tried before equals
    static int indexOf(Field field, Field[] declared) {
        int index = field.index();
        return index >= 0 && index < declared.length && declared[index] == field
                ? index
                : checked("field", field, index, declared);
    }

    /** Returns an output's index. */
    @SuppressWarnings("ReferenceEquality") // the usual case, tried before equals
    static int indexOf(Output output, Output[] declared) {
        int index = output.index();
        return index >= 0 && index < declared.length && declared[index] == output
                ? index
                : checked("output", output, index, declared);
    }

    private static int checked(String kind, Object handle, int index, Object[] declared) {
        if (index < 0 || index >= declared.length || !declared[index].equals(handle)) {
            throw new IllegalArgumentException(kind + " " + handle + " is of another kernel's builder: this kernel has "
                    + Arrays.toString(declared));
        }
        return index;
    }
}
