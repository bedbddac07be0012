package io.luminova.validation.rule;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The English message of each rule. Its key, after {@code luminova.validation.}, is the code of a translation. */
final class DefaultMessages {
    private static final Map<String, String> PREDICATES = """
            required = is required
            required_if = is required when {0} is {1}
            required_with = is required with {0}
            min.value = must be at least {0}
            min.length = must be at least {0} characters long
            min.count = must have at least {0} items
            max.value = must be at most {0}
            max.length = must be at most {0} characters long
            max.count = must have at most {0} items
            fixed.value = must be {0}
            fixed.length = must be exactly {0} characters long
            fixed.count = must have exactly {0} items
            between.value = must be between {0} and {1}
            between.length = must be between {0} and {1} characters long
            between.count = must have between {0} and {1} items
            minlimit = must be a number of at least {0}
            maxlimit = must be a number of at most {0}
            limit = must be the number {0}
            minlength = must be at least {0} characters long
            maxlength = must be at most {0} characters long
            length = must be exactly {0} characters long
            minsize = must have at least {0} items
            maxsize = must have at most {0} items
            size = must have exactly {0} items
            numeric = must be a number
            integer = must be a whole number
            integer.positive = must be a positive whole number
            integer.negative = must be a negative whole number
            float = must be a number
            float.positive = must be a positive number
            float.negative = must be a negative number
            decimal = must be a number with a decimal point
            decimal.positive = must be a positive number with a decimal point
            decimal.negative = must be a negative number with a decimal point
            boolean = must be true or false
            binary = must be a binary number
            latitude = must be a latitude from -90 to 90
            latitude.strict = must be a latitude from -90 to 90 with at most {1} decimal places
            longitude = must be a longitude from -180 to 180
            longitude.strict = must be a longitude from -180 to 180 with at most {1} decimal places
            latlng = must be a latitude and a longitude, separated by a comma
            latlng.strict = must be a latitude and a longitude with at most {1} decimal places, separated by a comma
            string = must be text
            alphabet = may contain only the letters A to Z
            alphanumeric = may contain only the letters A to Z and digits
            hexadecimal = may contain only hexadecimal digits
            digit = may contain only digits
            luhn = must be a number with a correct check digit
            username = must be a permitted name of 3 to 64 letters, digits and single . _ -
            username.lowercase = must be a permitted name of 3 to 64 lower-case letters, digits and single . _ -
            phone = must be a phone number of {0} to {1} digits
            is_list = must be a comma-separated list of {0} or more items
            match = does not have the expected format
            email = must be a valid email address
            url = must be a valid URL
            json = must be valid JSON
            scheme = must be a URL with the scheme {0}
            ip = must be a valid IP address
            ip.version = must be a valid IPv{0} address
            uuid = must be a valid UUID
            uuid.version = must be a valid UUID of version {0}
            path = must be a valid path
            path.readable = must be a readable path
            path.writable = must be a writable path
            date = must be a valid date, written as year-month-day
            date.format = must be a valid date in the format {0}
            array = must be a list or an object
            distinct = must not repeat a value
            keys_exists = must have the keys {0}
            keys_exists.strict = must have the keys {0} and no others
            key_exists = must have one of the keys {0}
            in_array = must be one of {0}
            not_in = has a value that is not allowed
            is_value = must be {0}
            equals = must be the same as {0}
            not_equal = must differ from {0}
            callback = is not valid
            """.lines()
            .map(line -> line.split(" = ", 2))
            .collect(Collectors.toUnmodifiableMap(entry -> entry[0], entry -> entry[1]));

    private DefaultMessages() {}

    static String of(String key) {
        return "The {field} field " + Objects.requireNonNull(PREDICATES.get(key), key) + ".";
    }
}
