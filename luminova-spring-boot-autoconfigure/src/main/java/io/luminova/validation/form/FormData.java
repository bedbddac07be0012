package io.luminova.validation.form;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The data of a form without a class, in the model of a page. A template may read a field that it lacks, and gets null. */
public final class FormData extends LinkedHashMap<Object, @Nullable Object> {
    private static final long serialVersionUID = 1L;

    FormData(Map<?, ?> data) {
        super(data);
    }
}
