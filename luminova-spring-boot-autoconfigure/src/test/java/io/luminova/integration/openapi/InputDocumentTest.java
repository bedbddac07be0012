package io.luminova.integration.openapi;

import static io.luminova.integration.openapi.Documents.assertJson;
import static io.luminova.integration.openapi.Documents.body;
import static io.luminova.integration.openapi.Documents.json;
import static io.luminova.integration.openapi.Documents.operation;
import static io.luminova.integration.openapi.Documents.parameters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.multipart;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@ValueSource(strings = {"3_0", "3_1"})
class InputDocumentTest {
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data";

    private static JsonNode document;
    private static JsonNode realProblem;
    private static JsonNode realUpload;

    private final String version;

    InputDocumentTest(String version) {
        this.version = version;
    }

    interface Strict {}

    enum Plan {
        FREE,
        PAID,
        STAFF
    }

    record Address(@Rules("required|digit|fixed(5)") String zip) {}

    @SuppressWarnings("ArrayRecordComponent") // Its bytes show that a count is not taken for the length of Base64.
    record Signup(
            @Rules("required|email|max(80)") String email,

            @JsonProperty("pass_word") @Rules("required|min(8)") @Size(min = 10)
            String password,

            @Rules("required|between(18,50)") int age,
            @Rules("in_array([FREE, PAID])") Plan plan,
            @Rules("max(3)|distinct") List<@Rules("alphabet") String> tags,
            @Rules("max(3)") byte[] avatar,

            @Rules(value = "required|max(1)", groups = Strict.class)
            String note,

            @Rules("nullable|url") String site,
            @Valid @Rules("required") Address address) {}

    @Validate("note")
    static class Note {
        public String noteText;

        @Rules("required|uuid")
        public String getOwner() {
            return "";
        }
    }

    record Draft(@Rules("alphabet") String noteText, String unread) {}

    record Filter(@Rules("required|max(20)") String name) {}

    record Profile(@Rules("required") String name, UploadedFile photo) {}

    @RestController
    static class Api {
        @Route(value = "/orders", methods = Verb.POST)
        void order(@Validate("order") Input input, @RequestParam boolean dry) {}

        @Route("/orders")
        void find(@Validate("order") Map<String, Object> input) {}

        @Route(value = "/signups", methods = Verb.POST)
        ResponseEntity<Address> signup(@Valid @RequestBody Signup signup) {
            return ResponseEntity.ok(signup.address());
        }

        @ApiResponse(responseCode = "422", description = "Our own")
        @Route(value = "/notes", methods = Verb.POST, consumes = JSON)
        void note(@io.swagger.v3.oas.annotations.parameters.RequestBody(description = "A note") @Validate Note note) {}

        @Route(value = "/drafts", methods = Verb.POST)
        void draft(@Validate("note") Draft draft) {}

        @Route(value = "/forms", methods = Verb.POST)
        void form(@Validate("note") Input input, BindingResult errors) {}

        @Route("/users/(:int)")
        void user(
                @Rules("between(1,99)") int id,
                @RequestParam(required = false) @Rules("required|in_array([a, b])") String sort,
                @RequestParam(required = false) String free,
                @Valid @ParameterObject Filter filter) {}

        @Route(value = "/files", methods = Verb.POST)
        UploadResult upload(
                @Parameter(description = "The picture") @RequestParam("image") UploadedFile file,
                Optional<UploadedFile> thumb,
                @RequestPart(required = false) List<UploadedFile> more,
                @Validate("note") Input input,
                Uploader uploader) {
            return uploader.upload(file);
        }

        @Route(value = "/raw", methods = Verb.PUT)
        ResponseEntity<UploadResult> raw(@RequestBody UploadedFile file, Uploader uploader) {
            return ResponseEntity.ok(uploader.upload(file));
        }

        @Route(value = "/profiles", methods = Verb.POST)
        void profile(@Valid Profile profile) {}

        @Route(value = "/comments", methods = Verb.POST, consumes = FORM)
        void comment(@Validate("note") Input input, @RequestParam int post) {}

        @Route(value = "/quiet", methods = Verb.POST)
        void quiet(@Parameter(hidden = true) @Validate("note") Input input, BindingResult errors) {}

        @PostMapping("/spring/notes")
        void springNote(@Validate("note") Input input, @RequestParam("file") UploadedFile file) {}

        @PostMapping("/spring/signups")
        void springSignup(@Valid @RequestBody Signup signup) {}
    }

    @BeforeParameterizedClassInvocation
    static void readDocument(String version, @TempDir Path folder) {
        Map<String, String> order = new LinkedHashMap<>();
        order.put("title", "required|string|max(255)");
        order.put("page", "integer|min(1)|default(1)");
        order.put("address.city", "required|alphabet");
        order.put("items", "required|array|max(9)");
        order.put("items.*.sku", "required|match(^[A-Z]{3}$)");
        order.put("tags.*", "required|in_array([new, old])");
        Documents.withSpringdoc()
                .withPropertyValues(
                        "springdoc.api-docs.version=openapi_" + version,
                        "luminova.upload.upload-path=" + folder,
                        "luminova.validation.rule-sets.note.rules.note_text=required|string|max(40)")
                .withBean("order", RuleSet.class, () -> RuleSet.of(order))
                .withBean("api", Api.class)
                .run(context -> {
                    document = Documents.read(context, "/v3/api-docs");
                    MockMvc mvc = MockMvcBuilders.webAppContextSetup(context).build();
                    realProblem = json(mvc.perform(post("/drafts"))
                            .andReturn()
                            .getResponse()
                            .getContentAsString());
                    realUpload = json(mvc.perform(multipart("/files")
                                    .file(new MockMultipartFile("image", "a.txt", null, new byte[] {'a'}))
                                    .param("note_text", "x"))
                            .andReturn()
                            .getResponse()
                            .getContentAsString());
                });
    }

    private String orNull(String type) {
        return version.equals("3_0") ? "type:'" + type + "', nullable:true" : "type:['" + type + "','null']";
    }

    @Test
    void aRuleSetIsTheSchemaOfTheBody() {
        JsonNode order = operation(document, "post /orders");
        assertThat(order.at("/requestBody/required").asBoolean()).isTrue();
        assertThat(parameters(order)).containsExactly("query dry");
        assertJson(body(order, JSON), """
                {type:'object', required:['address','items','title'], properties:{
                  title:{type:'string', minLength:1, maxLength:255},
                  page:{%s, minimum:1, default:1},
                  address:{type:'object', required:['city'], properties:{city:{type:'string', minLength:1, pattern:'^[a-zA-Z]+$'}}},
                  items:{type:'array', minItems:1, maxItems:9, items:
                    {type:'object', required:['sku'], properties:{sku:{type:'string', minLength:1, pattern:'^[A-Z]{3}$'}}}},
                  tags:{%s, items:{type:'string', minLength:1, enum:['new','old']}}}}
                """.formatted(orNull("integer"), orNull("array")));
    }

    @Test
    void formsAndQueriesNameNestedFieldsWithBrackets() {
        assertThat(body(operation(document, "post /orders"), FORM)
                        .path("properties")
                        .propertyNames())
                .containsExactly("title", "page", "address[city]", "items[0][sku]", "tags");
        JsonNode find = operation(document, "get /orders");
        assertThat(find.has("requestBody")).isFalse();
        assertThat(parameters(find))
                .containsExactly(
                        "query title", "query page", "query address[city]", "query items[0][sku]", "query tags");
        assertJson(
                find.at("/parameters/0"),
                "{name:'title', in:'query', required:true, schema:{type:'string', minLength:1, maxLength:255}}");
    }

    @Test
    void rulesOnPropertiesConstrainTheModel() {
        JsonNode signup = document.at("/components/schemas/Signup");
        assertJson(signup.path("required"), "['address','email','pass_word']");
        JsonNode fields = signup.path("properties");
        assertJson(fields.path("email"), "{type:'string', format:'email', minLength:1, maxLength:80}");
        assertThat(fields.at("/pass_word/minLength").asInt()).isEqualTo(10);
        assertJson(fields.path("age"), "{type:'integer', format:'int32', minimum:18, maximum:50}");
        assertJson(fields.path("plan"), "{type:'string', enum:['FREE','PAID']}");
        assertJson(
                fields.path("tags"),
                "{type:'array', maxItems:3, uniqueItems:true, items:{type:'string', pattern:'^[a-zA-Z]+$'}}");
        assertJson(fields.path("avatar"), "{type:'string', format:'byte'}");
        assertJson(fields.path("note"), "{type:'string'}");
        assertJson(
                fields.path("site"),
                "{" + orNull("string") + ", anyOf:[{format:'uri'}, {pattern:'^[\\\\s\\\\x1C-\\\\x1F]*$'}]}");
        assertJson(
                document.at("/components/schemas/Address"),
                "{type:'object', required:['zip'], properties:{zip:{type:'string', minLength:5, maxLength:5, pattern:'^[0-9]+$'}}}");
    }

    @Test
    void aValidatedClassIsTheBodyWithItsSetAndGetters() {
        JsonNode note = operation(document, "post /notes");
        assertJson(
                note.path("requestBody"),
                "{description:'A note', required:true, content:{'application/json':{schema:{$ref:'#/components/schemas/Note'}}}}");
        assertJson(document.at("/components/schemas/Note"), """
                {type:'object', required:['noteText','owner'], properties:{
                  noteText:{type:'string', minLength:1, maxLength:40}, owner:{type:'string', format:'uuid', minLength:1}}}""");
    }

    @Test
    void aSetOnAClassParameterNamesTheFieldsAndTheClassAddsItsRules() {
        assertJson(
                body(operation(document, "post /drafts"), JSON),
                "{type:'object', required:['note_text'], properties:{note_text:{type:'string', minLength:1, maxLength:40, pattern:'^[a-zA-Z]+$'}}}");
    }

    @Test
    void rulesOnParametersConstrainOnlyThoseParameters() {
        assertJson(operation(document, "get /users/{id}").path("parameters"), """
                [{name:'id', in:'path', required:true, schema:{type:'integer', format:'int32', minimum:1, maximum:99}},
                 {name:'sort', in:'query', required:true, schema:{type:'string', minLength:1, enum:['a','b']}},
                 {name:'free', in:'query', required:false, schema:{type:'string'}},
                 {name:'name', in:'query', required:true, schema:{type:'string', minLength:1, maxLength:20}}]""");
    }

    @Test
    void uploadsAreBinaryPartsBesideTheValidatedFields() {
        JsonNode upload = operation(document, "post /files");
        assertThat(parameters(upload)).isEmpty();
        assertThat(upload.at("/requestBody/content").propertyNames()).containsExactly(MULTIPART);
        assertJson(body(upload, MULTIPART), """
                {type:'object', required:['image','note_text'], properties:{
                  image:{type:'string', format:'binary', description:'The picture'},
                  thumb:{type:'string', format:'binary'},
                  more:{type:'array', items:{type:'string', format:'binary'}},
                  note_text:{type:'string', minLength:1, maxLength:40}}}""");
    }

    @Test
    void aDeclaredFormHoldsTheRequestParametersAndTheValidatedFields() {
        JsonNode comment = operation(document, "post /comments");
        assertThat(comment.at("/requestBody/content").propertyNames()).containsExactly(FORM);
        assertThat(body(comment, FORM).path("properties").propertyNames()).containsExactly("post", "note_text");
    }

    @Test
    void hiddenInputIsLeftOut() {
        assertThat(operation(document, "post /quiet").propertyNames()).doesNotContain("requestBody", "parameters");
    }

    @Test
    void aRawUploadIsABinaryBody() {
        assertJson(
                operation(document, "put /raw").path("requestBody"),
                "{required:true, content:{'application/octet-stream':{schema:{type:'string', format:'binary'}}}}");
    }

    @Test
    void aFormObjectWithAFileIsAMultipartBody() {
        assertJson(body(operation(document, "post /profiles"), MULTIPART), "{$ref:'#/components/schemas/Profile'}");
        assertJson(document.at("/components/schemas/Profile/properties/photo"), "{type:'string', format:'binary'}");
    }

    @Test
    void springsControllersGetTheirInputAndUploadsDescribed() {
        JsonNode note = operation(document, "post /spring/notes");
        assertThat(parameters(note)).isEmpty();
        assertThat(body(note, MULTIPART).path("properties").propertyNames()).containsExactly("file", "note_text");
    }

    @Test
    void the422StandsWhereItCanHappen() {
        assertThat(Documents.operations(document).entrySet().stream()
                        .filter(entry -> entry.getValue().path("responses").has("422"))
                        .map(Map.Entry::getKey))
                .containsExactlyInAnyOrder(
                        "post /orders",
                        "get /orders",
                        "post /signups",
                        "post /notes",
                        "post /drafts",
                        "get /users/{id}",
                        "post /files",
                        "post /profiles",
                        "post /comments",
                        "post /spring/notes");
        assertThat(operation(document, "post /notes")
                        .at("/responses/422/description")
                        .asString())
                .isEqualTo("Our own");
    }

    @Test
    void describedAnswersHaveTheFieldsOfRealOnes() {
        JsonNode problem =
                model(operation(document, "post /drafts").at("/responses/422/content/application~1problem+json"));
        assertThat(problem.path("properties").propertyNames())
                .containsExactlyInAnyOrderElementsOf(realProblem.propertyNames());
        assertThat(problem.at("/properties/errors/items/properties").propertyNames())
                .containsExactlyInAnyOrderElementsOf(realProblem.at("/errors/0").propertyNames());
        for (String name : List.of("post /files", "put /raw")) {
            assertThat(model(operation(document, name).at("/responses/200/content/*~1*"))
                            .path("properties")
                            .propertyNames())
                    .containsExactlyInAnyOrderElementsOf(realUpload.propertyNames());
        }
    }

    private static JsonNode model(JsonNode media) {
        return document.at(media.at("/schema/$ref").asString().substring(1));
    }
}
