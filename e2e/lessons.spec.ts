import { json } from './files';
import { button, expect, expectMotion, test } from './fixtures';

const names = json('public/lessons/index.json').flatMap(({ lessons }) => lessons);

for (const name of names) {
  test(`the lesson ${name} moves`, async ({ page, site }) => {
    await page.goto(`${site}?lesson=${name}`);
    await expectMotion(page);
    await expect(page.locator('.status')).toContainText('CPU');
    await expect(page.locator('.lesson .katex').first()).toBeAttached();
    await expect(page.locator('.katex-error, .message.error, .message.warning')).toHaveCount(0);
  });
}

test('the gallery opens a lesson, whose answers unfold and whose grid can be refined', async ({ page, site }) => {
  await page.goto(site);
  await button(page, 'Lessons').click();
  await expect(page.locator('.cards a')).toHaveCount(names.length);
  await expect
    .poll(() => page.locator('.cards img').evaluateAll((images) => images.every((image) => image.naturalWidth)))
    .toBe(true);
  await page.getByRole('link', { name: /Ion Bernstein waves/ }).click();
  await expect(page).toHaveURL(/lesson=bernstein-waves$/);
  await page.getByText('Why does the spectrum sharpen?').click();
  await expect(page.getByText('A record of length')).toBeVisible();
  await page.getByLabel('Quality').selectOption('Fine grid');
  await page.getByText('Grid and step').click();
  await expect(page.getByText('2.1×10⁶ points')).toBeVisible();
});
