// Shows the server's errors while the admin types. Without this script, they come with the page after a submit.
const form = document.querySelector('#editor');
const touched = new Set();
let timer;
let request;

function show(field, messages = []) {
  field.classList.toggle('invalid', messages.length > 0);
  const id = field.getAttribute('aria-describedby');
  const shown = document.getElementById(id);
  const text = messages.join('\n');
  // An alert that is made anew would be read out again.
  if (shown?.innerText !== text) {
    shown?.remove();
    if (text) {
      field.after(Object.assign(document.createElement('p'), { id, className: 'error', role: 'alert', innerText: text }));
    }
  }
}

async function validate(signal) {
  const response = await fetch(form.action, {
    method: 'POST',
    headers: { Precognition: 'true', 'Precognition-Validate-Only': [...touched].map(field => field.name).join() },
    body: new FormData(form),
    redirect: 'manual',
    signal,
  });
  // Any other answer, such as the redirect after a logout, says nothing about the fields. The submit will report it.
  if (response.status === 204 || response.status === 422) {
    const errors = response.ok ? {} : (await response.json()).errors;
    touched.forEach(field => show(field, errors[field.name]));
  }
}

form.addEventListener('input', ({ target }) => {
  touched.add(target);
  clearTimeout(timer);
  // An answer about older text must not overtake a newer one.
  request?.abort();
  request = new AbortController();
  timer = setTimeout(() => validate(request.signal).catch(console.debug), 300);
});
