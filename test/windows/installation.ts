import { install, uninstall } from './wine.ts';

export default function setUp() {
  install();
  return uninstall;
}
