package io.luminova.validation.rule.message;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The English message of each rule, under its name and an optional variant. A key, after {@code luminova.validation.},
 * is the code of a translation. The keys are also the only list of the rules' names.
 */
public final class DefaultMessages {
    /** The rules that no value breaks. */
    private static final String WITHOUT_MESSAGE = """
            nullable trim default bail sometimes exclude exclude_if exclude_unless exclude_with exclude_without \
            active_url current_password password""";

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
            integer.unsigned = must be a whole number that is not negative
            float = must be a number
            float.positive = must be a positive number
            float.negative = must be a negative number
            float.unsigned = must be a number that is not negative
            decimal = must be a number with a decimal point
            decimal.positive = must be a positive number with a decimal point
            decimal.negative = must be a negative number with a decimal point
            decimal.unsigned = must be a number with a decimal point that is not negative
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
            uuid.nil = must be the nil UUID
            uuid.max = must be the max UUID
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
            required_unless = is required unless {0} is {1}
            required_with_all = is required with {0}
            required_without = is required without {0}
            required_without_all = is required without any of {0}
            required_if_accepted = is required when {0} is accepted
            required_if_declined = is required when {0} is declined
            filled = must not be empty
            present = must be sent
            present_if = must be sent when {0} is {1}
            present_unless = must be sent unless {0} is {1}
            present_with = must be sent with {0}
            present_with_all = must be sent with {0}
            missing = must be left out
            missing_if = must be left out when {0} is {1}
            missing_unless = must be left out unless {0} is {1}
            missing_with = must not be sent with {0}
            missing_with_all = must not be sent with {0}
            prohibited = must be empty
            prohibited_if = must be empty when {0} is {1}
            prohibited_unless = must be empty unless {0} is {1}
            prohibited_if_accepted = must be empty when {0} is accepted
            prohibited_if_declined = must be empty when {0} is declined
            prohibits = cannot be given together with {0}
            accepted = must be accepted
            accepted_if = must be accepted when {0} is {1}
            declined = must be declined
            declined_if = must be declined when {0} is {1}
            min.kilobytes = must be a file of at least {0} kilobytes
            max.kilobytes = must be a file of at most {0} kilobytes
            fixed.kilobytes = must be a file of exactly {0} kilobytes
            between.kilobytes = must be a file of {0} to {1} kilobytes
            gt.value = must be greater than {0}
            gt.length = must be longer than {0}
            gt.count = must have more items than {0}
            gt.kilobytes = must be a larger file than {0}
            gte.value = must be at least {0}
            gte.length = must be at least as long as {0}
            gte.count = must have at least as many items as {0}
            gte.kilobytes = must be at least as large a file as {0}
            lt.value = must be less than {0}
            lt.length = must be shorter than {0}
            lt.count = must have fewer items than {0}
            lt.kilobytes = must be a smaller file than {0}
            lte.value = must be at most {0}
            lte.length = must be at most as long as {0}
            lte.count = must have at most as many items as {0}
            lte.kilobytes = must be at most as large a file as {0}
            decimal.places = must be a number with {0} decimal places
            decimal.range = must be a number with {0} to {1} decimal places
            digits = must be {0} digits
            digits_between = must be {0} to {1} digits
            min_digits = must be at least {0} digits
            max_digits = must be at most {0} digits
            multiple_of = must be a multiple of {0}
            alpha = may contain only letters
            alpha_num = may contain only letters and digits
            alpha_dash = may contain only letters, digits, hyphens and underscores
            ascii = may contain only ASCII characters
            lowercase = must be in lower case
            uppercase = must be in upper case
            starts_with = must start with one of {0}
            ends_with = must end with one of {0}
            doesnt_start_with = must not start with any of {0}
            doesnt_end_with = must not end with any of {0}
            not_regex = does not have the expected format
            ipv4 = must be a valid IPv4 address
            ipv6 = must be a valid IPv6 address
            ulid = must be a valid ULID
            hex_color = must be a colour such as #1a2b3c
            mac_address = must be a valid MAC address
            base64 = must be valid Base64
            array.keys = must be an object with no keys but {0}
            array_keys = must be an object with no keys but {0}
            list = must be a list
            required_array_keys = must have the keys {0}
            in_array_keys = must have one of the keys {0}
            contains = must contain {0}
            doesnt_contain = must not contain any of {0}
            in = must be one of {0}
            in_array.field = must be one of the values of {0}
            same = must be the same as {0}
            confirmed = must be the same as its confirmation
            different = must differ from {0}
            date_format = must be a valid date in the format {0}
            after = must be a date after {0}
            after_or_equal = must be a date no earlier than {0}
            before = must be a date before {0}
            before_or_equal = must be a date no later than {0}
            date_equals = must be the same date as {0}
            ambiguous_date = is ambiguous: its day and month could be read in another order. Write it as year-month-day, such as 2031-03-25
            ambiguous_other_date = cannot be compared with {0}, which is ambiguous. Write that as year-month-day, such as 2031-03-25
            timezone = must be a time zone such as Europe/Paris
            file = must be a file
            image = must be an image
            mimes = must be a file of the type {0}
            mimetypes = must be a file of the type {0}
            extensions = must be a file with the extension {0}
            dimensions = must be an image with the dimensions {0}
            encoding = must be encoded in {0}
            exists = names something that does not exist
            unique = has a value that is already taken
            """.lines()
            .map(line -> line.split(" = ", 2))
            .collect(Collectors.toUnmodifiableMap(entry -> entry[0], entry -> entry[1]));

    private DefaultMessages() {}

    public static String of(String key) {
        return "The {field} field " + Objects.requireNonNull(PREDICATES.get(key), key) + ".";
    }

    public static Set<String> keys() {
        return PREDICATES.keySet();
    }

    /** The first parts of the keys, and the names of the rules that have no message. */
    public static Stream<String> names() {
        return Stream.concat(
                keys().stream().map(key -> key.split("\\.", 2)[0]), Stream.of(WITHOUT_MESSAGE.split(" ", -1)));
    }
}
