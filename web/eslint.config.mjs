import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  // The page's scripts share one scope, which only the type checker sees whole.
  { files: ['page/*.js'], languageOptions: { sourceType: 'script' }, rules: { 'no-undef': 'off', 'no-unused-vars': ['error', { vars: 'local' }] } },
  // A test runs some of its functions in the page.
  { files: ['tests/*.mjs'], languageOptions: { globals: { ...globals.node, ...globals.browser, editor: false, work: false, EXAMPLES: false, Interpreter: false, Link: false } } },
];
