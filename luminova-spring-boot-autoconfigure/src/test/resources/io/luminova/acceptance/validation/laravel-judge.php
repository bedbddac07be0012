<?php
// Reads a JSON list of {rules, data}, and prints Laravel's verdict on each: true, false, or null where Laravel throws.

require 'Illuminate/Validation/autoload.php';

use Illuminate\Translation\ArrayLoader;
use Illuminate\Translation\Translator;
use Illuminate\Validation\Validator;
use Symfony\Component\HttpFoundation\File\UploadedFile;

date_default_timezone_set($argv[2]);

// An application turns warnings into exceptions too.
set_error_handler(fn ($level, $message) => error_reporting() & $level & ~E_DEPRECATED
    ? throw new ErrorException($message)
    : true);
error_reporting(E_ALL);

$translator = new Translator(new ArrayLoader(), 'en');
$verdicts = [];
foreach (json_decode(file_get_contents($argv[1]), true) as $case) {
    $data = array_map(
        fn ($value) => isset($value['upload']) && is_array($value)
            ? new UploadedFile($value['upload'], basename($value['upload']), null, null, true)
            : $value,
        $case['data']);
    // An expression may hold a |, so Laravel needs it apart. It is always the last rule.
    $rules = array_map(function ($text) {
        $parts = preg_split('/(?:^|\|)(?=(?:not_)?regex:)/', $text, 2);
        return array_merge(explode('|', $parts[0]), array_slice($parts, 1));
    }, $case['rules']);
    try {
        $verdicts[] = (new Validator($translator, $data, $rules))->passes();
    } catch (Throwable) {
        $verdicts[] = null;
    }
}
echo json_encode($verdicts);
